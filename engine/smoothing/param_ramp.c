#include "engine/smoothing/param_ramp.h"

REALTIME static void crossfade_to(ParamRamp *choice, uint16_t option, RampTime ramp_time)
{
    if (option == choice->to) {
        return;
    }
    const double progress = choice->ramp.value;
    const bool turns_back = option == choice->from;
    /* If a crossfade is interrupted, the new crossfade starts from its louder side. */
    if (turns_back || 2 * progress >= 1) {
        choice->from = choice->to;
    }
    choice->to = option;
    ramp_restart(&choice->ramp, turns_back ? 1 - progress : 0, ramp_time);
}

REALTIME void param_ramp_to(ParamRamp *param_ramp, const ParamChange *change, RampTime ramp_time)
{
    const double value = (double)change->value;
    param_ramp->kind = change->ramp;
    switch (change->ramp) {
    case RAMP_LINEAR:
    case RAMP_LEVEL:
        ramp_to(&param_ramp->ramp, value, ramp_time);
        break;
    case RAMP_ANGLE:
        ramp_to_angle(&param_ramp->ramp, value, ramp_time);
        break;
    case RAMP_DELAY:
        ramp_to(&param_ramp->ramp, value, ramp_time.is_glide ? ramp_time : (RampTime){0});
        break;
    case RAMP_CROSSFADE:
        crossfade_to(param_ramp, (uint16_t)value, ramp_time);
        break;
    case RAMP_NONE:
        ramp_to(&param_ramp->ramp, value, (RampTime){0});
        break;
    }
}

REALTIME static void advance(ParamRamp *param_ramp)
{
    if (param_ramp->kind == RAMP_LEVEL) {
        ramp_advance_level(&param_ramp->ramp);
    } else {
        ramp_advance(&param_ramp->ramp);
    }
}

REALTIME void param_ramps_advance(ParamRamp *ramps, size_t count, void *params)
{
    for (size_t id = 0; id < count; id++) {
        ParamRamp *each = &ramps[id];
        /* Most ramps are at rest, and the test saves a call for each of them. */
        if (ramp_is_moving(&each->ramp)) {
            advance(each);
        }
        if (each->kind == RAMP_CROSSFADE) {
            params_set_choice(params, id,
                              (FadingChoice){each->from, each->to, (float)each->ramp.value});
        } else {
            params_set_number(params, id, each->ramp.value);
        }
    }
}
