/* A cascade goes straight from one tick's design to the next, which is smooth only if the two are
 * alike. So whatever /smoothing is, the numbers that a filter is designed from are eased. */
#pragma once

#include <stdbool.h>

#include "base/realtime.h"
#include "dsp/core/geometry.h"

/* Call once a tick, for a number above zero: it goes a share of its way, and changes by 0.4 dB at
 * most. From zero it goes at once. False if it had already arrived. */
REALTIME static inline bool ease_towards(double *value, double target)
{
    const double fraction = 0.12;
    const double max_step = 0.05;
    const double tolerance = 0.001;
    if (*value == target) {
        return false;
    }
    const double relative_error = *value > 0 ? target / *value - 1 : 0;
    const double step = clamp(fraction * relative_error, -max_step, max_step);
    *value = fabs(relative_error) > tolerance ? *value * (1 + step) : target;
    return true;
}
