#include "engine/smoothing/ramp.h"

#include "dsp/core/decibels.h"
#include "dsp/core/geometry.h"

REALTIME double ramp_smoothing_ticks(const Ramp *ramp)
{
    return ramp_is_moving(ramp) && !ramp->ramp_time.is_glide
               ? ramp->ramp_time.ticks - ramp->elapsed_ticks
               : 0;
}

REALTIME double ramp_unsmoothed_value(const Ramp *ramp)
{
    return ramp_smoothing_ticks(ramp) > 0 ? ramp->to : ramp->value;
}

REALTIME void ramp_to(Ramp *ramp, double target, RampTime ramp_time)
{
    const double smoothing_ticks = ramp_smoothing_ticks(ramp);
    if (ramp_time.ticks <= 0 || (target == ramp->value && smoothing_ticks == 0)) {
        *ramp = (Ramp){.value = target, .from = target, .to = target};
        return;
    }
    /* A controller that repeats a value must not delay the ramp's arrival at that value. */
    if (target == ramp->to && smoothing_ticks > 0 && smoothing_ticks <= ramp_time.ticks) {
        return;
    }
    Ramp next = {.value = ramp->value, .from = ramp->value, .to = target, .ramp_time = ramp_time};
    next.elapsed_ticks = -fmax(ramp_time.offset_ticks, -ramp_time.ticks / 2);
    if (ramp_time.is_glide && smoothing_ticks > 0) {
        next.from = ramp->to;
        next.lag = ramp->value - ramp->to;
        next.lag_ticks = fmin(smoothing_ticks, ramp_time.ticks);
    }
    *ramp = next;
}

REALTIME void ramp_restart(Ramp *ramp, double start, RampTime ramp_time)
{
    ramp_to(ramp, start, (RampTime){0});
    ramp_to(ramp, 1, ramp_time);
}

REALTIME void ramp_to_angle(Ramp *ramp, double target_deg, RampTime ramp_time)
{
    const double start_deg = ramp_time.is_glide ? ramp_unsmoothed_value(ramp) : ramp->value;
    /* This shifts the ramp by whole turns, to put its start within half a turn of the target. */
    const double apart_deg = wrap_degrees(target_deg - wrap_degrees(start_deg));
    ramp_shift(ramp, 360 * round((target_deg - apart_deg - start_deg) / 360));
    ramp_to(ramp, target_deg, ramp_time);
}

REALTIME bool ramp_advance(Ramp *ramp)
{
    if (!ramp_is_moving(ramp)) {
        return false;
    }
    ramp->elapsed_ticks++;
    if (!ramp_is_moving(ramp)) {
        ramp->value = ramp->to;
        return true;
    }
    ramp->value =
        ramp->from + (ramp->to - ramp->from) * ramp->elapsed_ticks / ramp->ramp_time.ticks;
    if (ramp->elapsed_ticks < ramp->lag_ticks) {
        ramp->value += ramp->lag * (1 - ramp->elapsed_ticks / ramp->lag_ticks);
    }
    return true;
}

REALTIME bool ramp_advance_level(Ramp *ramp)
{
    const bool has_moved = ramp_advance(ramp);
    if (ramp_smoothing_ticks(ramp) > 0) {
        const double done = ramp->elapsed_ticks / ramp->ramp_time.ticks;
        const double amplitude =
            (1 - done) * amplitude_of(ramp->from) + done * amplitude_of(ramp->to);
        ramp->value = decibels_of(amplitude);
    }
    return has_moved;
}
