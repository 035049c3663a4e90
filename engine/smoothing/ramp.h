/* A value on its way to a target, one step a tick. */
#pragma once

#include <stdbool.h>

#include "base/realtime.h"

typedef struct {
    double ticks; /* 0 is at once */
    bool is_glide;
    bool is_initial;     /* it holds from the first sample, so nothing moves */
    double offset_ticks; /* it starts that much later, or earlier, so its time is not rounded */
} RampTime;

/* All zeros is a ramp at rest at 0. */
typedef struct {
    double value;
    double from, to;
    double elapsed_ticks;
    RampTime ramp_time;
    /* What an interrupted smoothing still had to do, and the time it has for that. */
    double lag;
    double lag_ticks;
} Ramp;

/* A glide that follows hard on a plain change runs from that change's target, so "gain -60" and
 * then "gain 0 5" is a fade from -60 dB however close together the two arrive. */
REALTIME void ramp_to(Ramp *ramp, double target, RampTime ramp_time);

/* For a crossfade's progress: goes to 1 from `start`. */
REALTIME void ramp_restart(Ramp *ramp, double start, RampTime ramp_time);

/* For an angle in degrees, which goes the shorter way round. */
REALTIME void ramp_to_angle(Ramp *ramp, double target_deg, RampTime ramp_time);

/* Moves its start, its target and its value alike. */
REALTIME static inline void ramp_shift(Ramp *ramp, double amount)
{
    ramp->value += amount;
    ramp->from += amount;
    ramp->to += amount;
}

/* How long a plain change has left to run; 0 at rest and in a glide. */
REALTIME double ramp_smoothing_ticks(const Ramp *ramp);

/* Both are false if the ramp was at rest. */
REALTIME bool ramp_advance(Ramp *ramp);

/* For a level in decibels. A glide is even in decibels, as a hand on a fader is; smoothing is
 * even in amplitude, or a change to silence would be over in its first moment. */
REALTIME bool ramp_advance_level(Ramp *ramp);
