#include "dsp/speakers/fallbacks.h"

#include "dsp/panning/panner.h"

static void pan_to_others(SpeakerFallback *fallback, Panner *panner, Levels *levels,
                          const Loudspeaker *speaker, size_t output_count)
{
    const Panning panning = {vector_direction(speaker->position), .focus = 1, .amplitude = 1};
    uint32_t triangle = 0;
    panner_pan(panner, &panning, &triangle, levels);
    memcpy(fallback->gains, levels->level, output_count * sizeof(float));
    levels_clear(levels);
}

static void fill(SpeakerFallbacks *fallbacks, const Layout *layout, Panner *panner, Levels *levels)
{
    for (size_t i = 0; i < layout->count; i++) {
        const Loudspeaker *speaker = &layout->speakers[i];
        if (!speaker->is_disabled) {
            continue;
        }
        SpeakerFallback *fallback = &fallbacks->all[fallbacks->count++];
        fallback->output = speaker->output;
        if (speaker->is_sub) {
            layout_bass_gains(layout, fallback->gains);
        } else {
            pan_to_others(fallback, panner, levels, speaker, layout->output_count);
        }
    }
}

bool fallbacks_build(SpeakerFallbacks *fallbacks, const Layout *layout, Error *error)
{
    const size_t count = layout_count(layout, loudspeaker_is_disabled);
    *fallbacks = (SpeakerFallbacks){0};
    if (count == 0) {
        return true;
    }
    fallbacks->all = ALLOCATE(SpeakerFallback, count);
    Levels levels;
    const bool has_memory =
        levels_allocate(&levels, layout->output_count) && fallbacks->all != NULL;
    error_set(error, OUT_OF_MEMORY);
    Panner *panner = has_memory ? panner_create(layout, PAIR_BY_VECTORS, error) : NULL;
    if (panner != NULL) {
        fill(fallbacks, layout, panner, &levels);
    }
    panner_destroy(panner);
    levels_release(&levels);
    return fallbacks->count == count;
}

REALTIME void fallbacks_run(const SpeakerFallbacks *fallbacks, const Kernels *kernels,
                            const Bus *bus, Span span)
{
    for (size_t i = 0; i < fallbacks->count; i++) {
        const SpeakerFallback *fallback = &fallbacks->all[i];
        float *samples = bus_channel(bus, fallback->output);
        for (size_t output = 0; output < bus->channel_count; output++) {
            if (fallback->gains[output] > 0) {
                kernels->mix(bus_channel(bus, output), samples,
                             (Curve){fallback->gains[output], 0, 0}, span);
            }
        }
        memset(samples, 0, span.frames * sizeof(float));
    }
}
