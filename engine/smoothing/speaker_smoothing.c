#include "engine/smoothing/speaker_smoothing.h"

/* Switching the crossover on or off takes this long, whatever the glide time is, because halfway
 * through the response has a notch. */
static const RampTime switch_time = {.ticks = 8};

REALTIME void speaker_smoothing_apply_trim(SpeakerSmoothing *smoothing, size_t speaker,
                                           const TrimChange *change, RampTime ramp_time)
{
    ParamRamp *ramp = &smoothing->ramps[speaker][change->param.id];
    TrimValue *sent = &smoothing->trims[speaker][change->param.id];
    if (sent->identity != change->identity) {
        sent->identity = change->identity;
        ramp_to(&ramp->ramp, (double)change->old_value, (RampTime){0});
    }
    param_ramp_to(ramp, &change->param, ramp_time);
    smoothing->busy_ticks = fmax(smoothing->busy_ticks, ramp_time.ticks + 1);
}

REALTIME void speaker_smoothing_apply_crossover(SpeakerSmoothing *smoothing, double frequency_hz,
                                                RampTime ramp_time)
{
    if (frequency_hz > 0) {
        ramp_to(&smoothing->crossover_hz, frequency_hz,
                smoothing->bass_management.value > 0 ? ramp_time : (RampTime){0});
    }
    ramp_to(&smoothing->bass_management, frequency_hz > 0 ? 1 : 0,
            ramp_time.is_initial ? ramp_time : switch_time);
}

REALTIME static void advance_trims(SpeakerSmoothing *smoothing)
{
    for (size_t number = 0; number < MAX_OUTPUTS; number++) {
        for (size_t trim = 0; trim < TRIM_COUNT; trim++) {
            TrimValue *sent = &smoothing->trims[number][trim];
            if (sent->identity != 0) {
                param_ramps_advance(&smoothing->ramps[number][trim], 1, &sent->value);
            }
        }
    }
}

REALTIME SpeakerSettings speaker_smoothing_advance(SpeakerSmoothing *smoothing)
{
    if (smoothing->busy_ticks > 0) {
        smoothing->busy_ticks--;
        advance_trims(smoothing);
    }
    ramp_advance(&smoothing->bass_management);
    ramp_advance(&smoothing->crossover_hz);
    return (SpeakerSettings){smoothing->trims, (float)smoothing->bass_management.value,
                             smoothing->crossover_hz.value, .may_have_changed = true};
}
