#include "dsp/inputs.h"

#include "dsp/ambisonics/harmonics.h"

bool inputs_allocate(Inputs *inputs, const Format *format)
{
    *inputs = (Inputs){
        .format = *format,
        .feeds = ALLOCATE(Feed, format->source_count),
        .successors = ALLOCATE(Trail *, format->source_count),
        .peaks = ALLOCATE(float, format->source_count),
    };
    return inputs->peaks != NULL && inputs->feeds != NULL && inputs->successors != NULL &&
           bay_allocate(&inputs->bay, format) &&
           bus_allocate(&inputs->ambisonic, MAX_HARMONICS, format->tick_frames) &&
           bus_allocate(&inputs->bus, format->source_count, format->tick_frames);
}

void inputs_release(Inputs *inputs)
{
    const bool has_lists = inputs->feeds != NULL && inputs->successors != NULL;
    for (size_t source = 0; has_lists && source < inputs->format.source_count; source++) {
        trail_destroy(inputs->feeds[source].trail);
        trail_destroy(inputs->successors[source]);
    }
    bay_release(&inputs->bay);
    free(inputs->feeds);
    free(inputs->peaks);
    free((void *)inputs->successors);
    free(inputs->bus.samples);
    free(inputs->ambisonic.samples);
}

REALTIME Trail *inputs_add_trail(Inputs *inputs, size_t source, Trail *trail)
{
    Feed *feed = &inputs->feeds[source];
    Trail **place = feed->trail == NULL ? &feed->trail : &inputs->successors[source];
    Trail *old = *place;
    *place = trail;
    return old;
}

REALTIME Trail *inputs_promote_trail(Inputs *inputs, size_t source)
{
    Trail *old = inputs->feeds[source].trail;
    Trail *successor = inputs->successors[source];
    if (successor == NULL || successor->reach_frames < old->reach_frames) {
        return NULL;
    }
    inputs->feeds[source].trail = successor;
    inputs->successors[source] = NULL;
    return old;
}

REALTIME void inputs_aim(Inputs *inputs, const Scenery *scenery, float gain, bool is_first)
{
    fader_move(&inputs->gain, gain, is_first);
    bay_aim(&inputs->bay, scenery, is_first);
    for (size_t source = 0; source < inputs->format.source_count; source++) {
        Trail *const trails[] = {inputs->feeds[source].trail, inputs->successors[source]};
        for (size_t i = 0; i < COUNT_OF(trails) && trails[i] != NULL; i++) {
            trails[i]->reach_frames =
                is_first ? trails[i]->longest_frames : trails[i]->reach_frames;
            trail_note(trails[i], &scenery->emitters[source]);
        }
    }
}

REALTIME static void apply_gain(const Inputs *inputs, float *samples, Span span)
{
    const Curve gain = fader_curve(inputs->gain);
    if (!curve_is_full(gain)) {
        copy_at_gain(inputs->format.kernels, samples, samples, gain, span);
    }
}

/* NULL for silence. */
REALTIME static const float *clean(Inputs *inputs, size_t source, const float *live,
                                   const float *played, Span span)
{
    const Kernels *kernels = inputs->format.kernels;
    float *samples = bus_channel(&inputs->bus, source);
    if (live == NULL && played == NULL) {
        return NULL;
    }
    kernels->sanitise(samples, live != NULL ? live : played, span.frames);
    if (live != NULL && played != NULL) {
        float clean_played[MAX_TICK_FRAMES];
        kernels->sanitise(clean_played, played, span.frames);
        kernels->mix(samples, clean_played, FULL_GAIN, span);
    }
    const float peak = kernels->peak(samples, span.frames);
    inputs->peaks[source] = peak > inputs->peaks[source] ? peak : inputs->peaks[source];
    if (peak == 0 || fader_is_closed(inputs->gain)) {
        return NULL;
    }
    apply_gain(inputs, samples, span);
    return samples;
}

REALTIME void inputs_read(Inputs *inputs, const float *const *buffers, size_t first_frame,
                          const float *const *played, Span span)
{
    for (size_t source = 0; source < inputs->format.source_count; source++) {
        const float *live = buffers[source] != NULL ? buffers[source] + first_frame : NULL;
        inputs->feeds[source].samples = clean(inputs, source, live, played[source], span);
    }
    bay_render(&inputs->bay, inputs->feeds, inputs->peaks, span);
    for (size_t source = 0; source < inputs->format.source_count; source++) {
        const Feed *feed = &inputs->feeds[source];
        Trail *const trails[] = {feed->trail, inputs->successors[source]};
        for (size_t i = 0; i < COUNT_OF(trails) && trails[i] != NULL; i++) {
            trail_write(trails[i], feed->samples, span);
        }
    }
}

REALTIME void inputs_read_ambisonic(Inputs *inputs, const float *const *buffers, size_t count,
                                    size_t first_frame, Span span)
{
    inputs->ambisonic.channel_count = count;
    for (size_t i = 0; i < count; i++) {
        float *samples = bus_channel(&inputs->ambisonic, i);
        inputs->format.kernels->sanitise(
            samples, buffers[i] != NULL ? buffers[i] + first_frame : silent_tick, span.frames);
        apply_gain(inputs, samples, span);
    }
}

REALTIME bool inputs_hold_sound(const Inputs *inputs)
{
    for (size_t source = 0; source < inputs->format.source_count; source++) {
        const Trail *trail = inputs->feeds[source].trail;
        if (trail != NULL && !delay_line_is_empty(&trail->sound)) {
            return true;
        }
    }
    return bay_holds_sound(&inputs->bay);
}

REALTIME bool inputs_wipe(Inputs *inputs, size_t *budget_frames)
{
    bay_clear(&inputs->bay);
    bool is_empty = true;
    for (size_t source = 0; source < inputs->format.source_count; source++) {
        Trail *const trails[] = {inputs->feeds[source].trail, inputs->successors[source]};
        for (size_t i = 0; i < COUNT_OF(trails) && trails[i] != NULL; i++) {
            is_empty = delay_line_wipe(&trails[i]->sound, budget_frames) && is_empty;
        }
    }
    return is_empty;
}
