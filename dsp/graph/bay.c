#include "dsp/graph/bay.h"

#include "dsp/core/decibels.h"

bool bay_allocate(Bay *bay, const Format *format)
{
    *bay = (Bay){.format = *format, .stations = ALLOCATE(Station, format->source_count)};
    for (size_t source = 0; bay->stations != NULL && source < format->source_count; source++) {
        bay->stations[source].input = source;
    }
    return bay->stations != NULL &&
           bus_allocate(&bay->blends, format->source_count, format->tick_frames) &&
           bus_allocate(&bay->voices, format->source_count, format->tick_frames);
}

void bay_release(Bay *bay)
{
    for (size_t source = 0; bay->stations != NULL && source < bay->format.source_count; source++) {
        follower_destroy(bay->stations[source].follower);
        rack_destroy(bay->stations[source].rack);
    }
    free(bay->stations);
    free(bay->blends.samples);
    free(bay->voices.samples);
}

REALTIME const Hearing *bay_hearing(const Bay *bay, size_t source)
{
    static const Hearing silence = {.level_db = SILENCE_DB};
    const Follower *follower = bay->stations[source].follower;
    return follower != NULL ? follower_hearing(follower) : &silence;
}

REALTIME const GrainPlace *bay_grain_places(const Bay *bay, size_t source)
{
    const Rack *rack = bay->stations[source].rack;
    return rack != NULL ? rack_grain_places(rack) : NULL;
}

REALTIME static void aim_input(Station *station, size_t input, bool is_first)
{
    crossfade_advance(&station->crossfade);
    if (input == station->input || crossfade_is_running(&station->crossfade)) {
        return;
    }
    station->leaving_input = station->input;
    station->input = input;
    if (!is_first) {
        crossfade_start(&station->crossfade);
    }
}

REALTIME void bay_aim(Bay *bay, const Scenery *scenery, bool is_first)
{
    bay->treatments = scenery->treatments;
    bay->treatment_count = scenery->treatment_count;
    for (size_t i = 0; i < bay->treatment_count; i++) {
        const Treatment *treatment = &bay->treatments[i];
        Station *station = &bay->stations[treatment->source];
        aim_input(station, treatment->input, is_first);
        if (station->rack != NULL) {
            const InsertAim aim = {&treatment->rack, bay_hearing(bay, treatment->source),
                                   (uint32_t)treatment->source + 1, is_first};
            rack_aim(station->rack, &aim, treatment->fader);
        }
    }
}

/* NULL for silence. */
REALTIME static const float *take_input(Bay *bay, size_t source, const Feed *feeds, Span span)
{
    const Station *station = &bay->stations[source];
    const float *coming = feeds[station->input].samples;
    const float *leaving = feeds[station->leaving_input].samples;
    if (!crossfade_is_running(&station->crossfade) || (coming == NULL && leaving == NULL)) {
        return coming;
    }
    const Kernels *kernels = bay->format.kernels;
    const Curve rising = fader_curve(station->crossfade.share);
    float *blend = bus_channel(&bay->blends, source);
    copy_at_gain(kernels, blend, coming != NULL ? coming : silent_tick, rising, span);
    kernels->mix(blend, leaving != NULL ? leaving : silent_tick, curve_complement(rising), span);
    return blend;
}

REALTIME static void take_voice(void *context, size_t source, const float *samples, Curve gain,
                                Span span)
{
    Bay *bay = context;
    float *sum = bus_channel(&bay->voices, source);
    if (!bay->stations[source].has_voices) {
        memset(sum, 0, span.frames * sizeof(float));
        bay->stations[source].has_voices = true;
    }
    bay->format.kernels->mix(sum, samples, gain, span);
}

REALTIME static void treat(Bay *bay, const Treatment *treatment, const Feed *feeds, Span span)
{
    Station *station = &bay->stations[treatment->source];
    station->output = take_input(bay, treatment->source, feeds, span);
    if (station->follower != NULL) {
        const bool is_own = treatment->followed_input == treatment->source;
        const float *followed = is_own ? station->output : feeds[treatment->followed_input].samples;
        follower_listen(station->follower, treatment->follows ? followed : NULL,
                        treatment->threshold, span);
    }
    if (station->rack != NULL) {
        station->output =
            rack_render(station->rack, station->output, (VoiceTaker){take_voice, bay}, span);
    }
}

REALTIME static void replace(const Bay *bay, Feed *feed, float *peak, const float *samples,
                             Span span)
{
    if (samples != NULL && samples != feed->samples) {
        *peak = fmaxf(*peak, bay->format.kernels->peak(samples, span.frames));
    }
    feed->samples = samples;
}

REALTIME void bay_render(Bay *bay, Feed *feeds, float *peaks, Span span)
{
    for (size_t i = 0; i < bay->treatment_count; i++) {
        treat(bay, &bay->treatments[i], feeds, span);
    }
    /* Only now, so that each has found the others' inputs as they came in. */
    for (size_t i = 0; i < bay->treatment_count; i++) {
        const size_t source = bay->treatments[i].source;
        replace(bay, &feeds[source], &peaks[source], bay->stations[source].output, span);
    }
    for (size_t source = 0; bay->treatment_count > 0 && source < bay->format.source_count;
         source++) {
        if (!bay->stations[source].has_voices) {
            continue;
        }
        float *sum = bus_channel(&bay->voices, source);
        if (feeds[source].samples != NULL) {
            bay->format.kernels->mix(sum, feeds[source].samples, FULL_GAIN, span);
        }
        replace(bay, &feeds[source], &peaks[source], sum, span);
        bay->stations[source].has_voices = false;
    }
}

REALTIME bool bay_holds_sound(const Bay *bay)
{
    for (size_t i = 0; i < bay->treatment_count; i++) {
        const Rack *rack = bay->stations[bay->treatments[i].source].rack;
        if (rack != NULL && rack_holds_sound(rack)) {
            return true;
        }
    }
    return false;
}

REALTIME void bay_clear(Bay *bay)
{
    for (size_t i = 0; i < bay->treatment_count; i++) {
        Rack *rack = bay->stations[bay->treatments[i].source].rack;
        if (rack != NULL) {
            rack_clear(rack);
        }
    }
}
