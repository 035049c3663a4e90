#include "engine/smoothing/speaker_smoothing.h"

/* Switching the crossover on or off takes this long, whatever the glide time is, because halfway
 * through the response has a notch. */
static const RampTime switch_time = {.ticks = 8};

REALTIME static void apply_trim(SpeakerSmoothing *smoothing, const Change *change,
                                RampTime ramp_time)
{
    const size_t trim = change->control - CONTROL_FIRST_TRIM;
    Ramp *ramp = &smoothing->ramps[change->index][trim];
    TrimValue *sent = &smoothing->trims[change->index][trim];
    if (sent->identity != change->identity) {
        sent->identity = change->identity;
        ramp_to(ramp, (double)change->values[1], (RampTime){0});
    }
    /* A delay changes by crossfading, so smoothing would only make it stop at values in between. */
    ramp_to(ramp, (double)change->values[0],
            trim == TRIM_DELAY && !ramp_time.is_glide ? (RampTime){0} : ramp_time);
    smoothing->busy_ticks = fmax(smoothing->busy_ticks, ramp_time.ticks + 1);
}

REALTIME static void apply_crossover(SpeakerSmoothing *smoothing, double frequency_hz,
                                     RampTime ramp_time)
{
    if (frequency_hz > 0) {
        ramp_to(&smoothing->crossover_hz, frequency_hz,
                smoothing->bass_management.value > 0 ? ramp_time : (RampTime){0});
    }
    ramp_to(&smoothing->bass_management, frequency_hz > 0 ? 1 : 0,
            ramp_time.is_initial ? ramp_time : switch_time);
}

REALTIME void speaker_smoothing_apply(SpeakerSmoothing *smoothing, const Change *change,
                                      RampTime ramp_time)
{
    if (change->control == CONTROL_ALIGN) {
        ramp_to(&smoothing->aligning, (double)change->values[0], ramp_time);
    } else if (change->control == CONTROL_CROSSOVER) {
        apply_crossover(smoothing, (double)change->values[0], ramp_time);
    } else {
        apply_trim(smoothing, change, ramp_time);
    }
}

REALTIME static void advance_trims(SpeakerSmoothing *smoothing)
{
    for (size_t number = 0; number < MAX_OUTPUTS; number++) {
        for (size_t trim = 0; trim < TRIM_COUNT; trim++) {
            Ramp *ramp = &smoothing->ramps[number][trim];
            if (smoothing->trims[number][trim].identity == 0) {
                continue;
            }
            if (trim == TRIM_GAIN) {
                ramp_advance_level(ramp);
            } else {
                ramp_advance(ramp);
            }
            smoothing->trims[number][trim].value = ramp->value;
        }
    }
}

REALTIME SpeakerSettings speaker_smoothing_advance(SpeakerSmoothing *smoothing)
{
    if (smoothing->busy_ticks > 0) {
        smoothing->busy_ticks--;
        advance_trims(smoothing);
    }
    ramp_advance(&smoothing->aligning);
    ramp_advance(&smoothing->bass_management);
    ramp_advance(&smoothing->crossover_hz);
    return (SpeakerSettings){smoothing->trims, (float)smoothing->aligning.value,
                             (float)smoothing->bass_management.value, smoothing->crossover_hz.value,
                             .may_have_changed = true};
}
