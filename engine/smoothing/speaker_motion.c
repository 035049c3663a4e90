#include "engine/smoothing/speaker_motion.h"

/* Switching the crossover takes this long whatever its glide time is, since halfway it is a notch.
 */
static const Pace switching = {.ticks = 8};

REALTIME static void send_trim(SpeakerMotion *motion, const Change *change, Pace pace)
{
    const size_t trim = change->control - CONTROL_FIRST_TRIM;
    Ramp *ramp = &motion->ramps[change->index][trim];
    TrimValue *sent = &motion->trims[change->index][trim];
    if (sent->identity != change->identity) {
        sent->identity = change->identity;
        ramp_go(ramp, (double)change->values[1], (Pace){0});
    }
    /* A delay crossfades, so smoothing would only make it stop on the way. */
    ramp_go(ramp, (double)change->values[0],
            trim == TRIM_DELAY && !pace.is_glide ? (Pace){0} : pace);
    motion->busy_ticks = fmax(motion->busy_ticks, pace.ticks + 1);
}

REALTIME static void send_crossover(SpeakerMotion *motion, double frequency_hz, Pace pace)
{
    if (frequency_hz > 0) {
        ramp_go(&motion->crossover_hz, frequency_hz,
                motion->bass_management.value > 0 ? pace : (Pace){0});
    }
    ramp_go(&motion->bass_management, frequency_hz > 0 ? 1 : 0, pace.is_opening ? pace : switching);
}

REALTIME void speaker_motion_apply(SpeakerMotion *motion, const Change *change, Pace pace)
{
    if (change->control == CONTROL_ALIGN) {
        ramp_go(&motion->aligning, (double)change->values[0], pace);
    } else if (change->control == CONTROL_CROSSOVER) {
        send_crossover(motion, (double)change->values[0], pace);
    } else {
        send_trim(motion, change, pace);
    }
}

REALTIME static void advance_trims(SpeakerMotion *motion)
{
    for (size_t number = 0; number < MAX_OUTPUTS; number++) {
        for (size_t trim = 0; trim < TRIM_COUNT; trim++) {
            Ramp *ramp = &motion->ramps[number][trim];
            if (motion->trims[number][trim].identity == 0) {
                continue;
            }
            if (trim == TRIM_GAIN) {
                ramp_advance_level(ramp);
            } else {
                ramp_advance(ramp);
            }
            motion->trims[number][trim].value = ramp->value;
        }
    }
}

REALTIME SpeakerSettings speaker_motion_advance(SpeakerMotion *motion)
{
    if (motion->busy_ticks > 0) {
        motion->busy_ticks--;
        advance_trims(motion);
    }
    ramp_advance(&motion->aligning);
    ramp_advance(&motion->bass_management);
    ramp_advance(&motion->crossover_hz);
    return (SpeakerSettings){motion->trims, (float)motion->aligning.value,
                             (float)motion->bass_management.value, motion->crossover_hz.value,
                             .may_have_changed = true};
}
