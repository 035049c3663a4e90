/* How what is followed becomes what is driven: scaled from one range to another, and smoothed. */
#pragma once

#include "engine/automation/trajectory.h"

/* How far across the extent the value lies, held within 0 to 1. */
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

/* The same for a frequency above 0, by octaves if the extent allows it. */
REALTIME static inline double extent_pitch_fraction(Extent hertz, double frequency_hz)
{
    return extent_has_octaves(hertz) ? extent_fraction(extent_in_octaves(hertz), log2(frequency_hz))
                                     : extent_fraction(hertz, frequency_hz);
}

/* Two low-passes in a row, so that a source sets off and arrives with no jolt. */
typedef struct {
    double target, first_stage, value;
} Smoother;

REALTIME static inline Smoother smoother_at(double value)
{
    return (Smoother){value, value, value};
}

/* For a smoother that is to go 95 % of a step in that time. */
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
