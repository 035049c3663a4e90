#include "dsp/speakers/detours.h"

#include "dsp/panning/panner.h"

static void pan_round(Detour *detour, Panner *panner, Levels *levels, const Loudspeaker *speaker,
                      size_t output_count)
{
    const Panning panning = {vector_direction(speaker->position), .focus = 1, .amplitude = 1};
    uint32_t triangle = 0;
    panner_pan(panner, &panning, &triangle, levels);
    memcpy(detour->gains, levels->level, output_count * sizeof(float));
    levels_clear(levels);
}

static void fill(Detours *detours, const Layout *layout, Panner *panner, Levels *levels)
{
    for (size_t i = 0; i < layout->count; i++) {
        const Loudspeaker *speaker = &layout->speakers[i];
        if (!speaker->is_disabled) {
            continue;
        }
        Detour *detour = &detours->all[detours->count++];
        detour->output = speaker->output;
        if (speaker->is_sub) {
            layout_share_bass(layout, detour->gains);
        } else {
            pan_round(detour, panner, levels, speaker, layout->output_count);
        }
    }
}

bool detours_build(Detours *detours, const Layout *layout, Error *error)
{
    const size_t count = layout_count(layout, loudspeaker_is_disabled);
    *detours = (Detours){0};
    if (count == 0) {
        return true;
    }
    detours->all = ALLOCATE(Detour, count);
    Levels levels;
    const bool has_memory = levels_allocate(&levels, layout->output_count) && detours->all != NULL;
    error_set(error, OUT_OF_MEMORY);
    Panner *panner = has_memory ? panner_create(layout, PAIR_BY_VECTORS, error) : NULL;
    if (panner != NULL) {
        fill(detours, layout, panner, &levels);
    }
    panner_destroy(panner);
    levels_release(&levels);
    return detours->count == count;
}

REALTIME void detours_run(const Detours *detours, const Kernels *kernels, const Bus *bus, Span span)
{
    for (size_t i = 0; i < detours->count; i++) {
        const Detour *detour = &detours->all[i];
        float *samples = bus_channel(bus, detour->output);
        for (size_t output = 0; output < bus->channel_count; output++) {
            if (detour->gains[output] > 0) {
                kernels->mix(bus_channel(bus, output), samples,
                             (Curve){detour->gains[output], 0, 0}, span);
            }
        }
        memset(samples, 0, span.frames * sizeof(float));
    }
}
