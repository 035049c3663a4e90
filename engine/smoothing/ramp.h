/* A ramp moves a value to a target, one step each tick. It does both smoothing and glides.
 * Smoothing is the short ramp of a plain change. A glide is a ramp whose time the user gave. */
#pragma once

#include <stdbool.h>

#include "base/os/realtime.h"

typedef struct {
    double ticks; /* 0 means immediately. */
    bool is_glide;
    bool is_initial; /* The value holds from the first sample, so nothing moves. */
    /* The ramp starts this much later (or earlier, if negative), so that its start is not rounded
     * to a tick. */
    double offset_ticks;
} RampTime;

/* A zeroed struct is a ramp at rest at 0. */
typedef struct {
    double value;
    double from, to;
    double elapsed_ticks;
    RampTime ramp_time;
    /* These hold the distance that an interrupted smoothing still had to cover, and the time that
     * it has for that. */
    double lag;
    double lag_ticks;
} Ramp;

/* A glide that comes just after a plain change starts from that change's target. So "gain -60"
 * followed by "gain 0 5" is a fade from -60 dB, however close together the two messages arrive. */
REALTIME void ramp_to(Ramp *ramp, double target, RampTime ramp_time);

/* Ramps from `start` to 1. Use this for the progress of a crossfade. */
REALTIME void ramp_restart(Ramp *ramp, double start, RampTime ramp_time);

/* Works like ramp_to() for an angle in degrees, and goes the shorter way round. */
REALTIME void ramp_to_angle(Ramp *ramp, double target_deg, RampTime ramp_time);

/* Adds the same amount to the ramp's start, target and value. */
REALTIME static inline void ramp_shift(Ramp *ramp, double amount)
{
    ramp->value += amount;
    ramp->from += amount;
    ramp->to += amount;
}

REALTIME static inline bool ramp_is_moving(const Ramp *ramp)
{
    return ramp->elapsed_ticks < ramp->ramp_time.ticks;
}

/* Returns how many ticks of smoothing are left. It returns 0 at rest and during a glide. */
REALTIME double ramp_smoothing_ticks(const Ramp *ramp);

/* Returns the ramp's value as it would be if smoothing took no time. */
REALTIME double ramp_unsmoothed_value(const Ramp *ramp);

/* Advances the ramp by one tick. Returns false if the ramp was at rest. */
REALTIME bool ramp_advance(Ramp *ramp);

/* Works like ramp_advance() for a level in decibels. A glide is linear in decibels, like a hand on
 * a fader. Smoothing is linear in amplitude, because otherwise a change to silence would be over in
 * its first moment. */
REALTIME bool ramp_advance_level(Ramp *ramp);
