/* Smooths gains, so that no change causes a click or zipper noise.
 *
 * Every gain in the graph (a loudspeaker's, a filter's, a delay tap's) is given a new level once a
 * tick, and follows the quadratic B-spline of those levels. Whatever the levels do, that curve and
 * its slope are continuous, and it never overshoots. It runs half a tick behind the levels. */
#pragma once

#include <stdbool.h>

#include "base/os/realtime.h"

/* During one tick the gain is constant + linear t + quadratic t^2, where t goes from 0 to 1. */
typedef struct {
    float constant, linear, quadratic;
} Curve;

#define FULL_GAIN ((Curve){1, 0, 0})

enum {
    /* A fader reaches a new level this many ticks after it is given that level. */
    FADER_LAG_TICKS = 2,
    CURVE_TERMS = 3,
};

/* A fader holds the last three levels of a gain. */
typedef struct {
    float oldest, previous, newest;
} Fader;

/* Gives the fader its next level. Call this once a tick. With `at_once` there is no smoothing, as
 * if the fader had always been at `level`. */
REALTIME static inline void fader_move(Fader *fader, float level, bool at_once)
{
    fader->oldest = at_once ? level : fader->previous;
    fader->previous = at_once ? level : fader->newest;
    fader->newest = level;
}

REALTIME static inline bool fader_is_closed(Fader fader)
{
    return fader.oldest == 0 && fader.previous == 0 && fader.newest == 0;
}

REALTIME static inline bool fader_is_flat(Fader fader)
{
    return fader.oldest == fader.newest && fader.previous == fader.newest;
}

REALTIME static inline Curve fader_curve(Fader fader)
{
    const float earlier_step = fader.previous - fader.oldest;
    const float later_step = fader.newest - fader.previous;
    return (Curve){fader.oldest + earlier_step / 2, earlier_step, (later_step - earlier_step) / 2};
}

REALTIME static inline bool curve_is_flat(Curve curve)
{
    return curve.linear == 0 && curve.quadratic == 0;
}

REALTIME static inline bool curve_is_full(Curve curve)
{
    return curve_is_flat(curve) && curve.constant == 1;
}

REALTIME static inline Curve curve_scale(Curve curve, float factor)
{
    return (Curve){factor * curve.constant, factor * curve.linear, factor * curve.quadratic};
}

/* Returns 1 minus the curve, which is the gain for the other side of a crossfade. */
REALTIME static inline Curve curve_complement(Curve curve)
{
    return (Curve){1 - curve.constant, -curve.linear, -curve.quadratic};
}

REALTIME static inline float curve_at(Curve curve, float time)
{
    return curve.constant + time * (curve.linear + time * curve.quadratic);
}
