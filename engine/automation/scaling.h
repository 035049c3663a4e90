/* Scales a followed value from one range to another and smooths it. Mappings and the spiral use
 * these functions. */
#pragma once

#include "engine/automation/trajectory.h"

/* Returns how far across the extent the value lies, clamped to the range 0 to 1. */
REALTIME static inline double extent_fraction(Extent extent, double value)
{
    if (extent.from == extent.to) {
        return value >= extent.to ? 1 : 0;
    }
    return clamp((value - extent.from) / (extent.to - extent.from), 0, 1);
}

REALTIME static inline bool extent_has_octaves(Extent hertz)
{
    return hertz.from > 0 && hertz.to > 0;
}

REALTIME static inline Extent extent_in_octaves(Extent hertz)
{
    return (Extent){log2(hertz.from), log2(hertz.to)};
}

/* Works like extent_fraction() for a frequency above 0. It measures in octaves if both ends of the
 * extent are above 0. */
REALTIME static inline double extent_pitch_fraction(Extent hertz, double frequency_hz)
{
    return extent_has_octaves(hertz) ? extent_fraction(extent_in_octaves(hertz), log2(frequency_hz))
                                     : extent_fraction(hertz, frequency_hz);
}

/* Two one-pole low-pass filters in series make a source start and stop with no jolt. */
typedef struct {
    double target, first_stage, value;
} Smoother;

REALTIME static inline Smoother smoother_at(double value)
{
    return (Smoother){value, value, value};
}

/* Returns the coefficient with which a smoother covers 95 % of a step in `seconds`. */
REALTIME static inline double smoother_step(double seconds, double tick_seconds)
{
    const double time_constants = 4.744;
    return seconds > 0 ? -expm1(-time_constants * tick_seconds / seconds) : 1;
}

REALTIME static inline double smoother_advance(Smoother *smoother, double step)
{
    smoother->first_stage += step * (smoother->target - smoother->first_stage);
    smoother->value += step * (smoother->first_stage - smoother->value);
    if (fabs(smoother->target - smoother->first_stage) + fabs(smoother->target - smoother->value) <
        NEGLIGIBLE) {
        *smoother = smoother_at(smoother->target);
    }
    return smoother->value;
}
