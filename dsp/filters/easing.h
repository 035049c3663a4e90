/* Smooths the parameters that a filter is designed from. A cascade interpolates linearly from one
 * tick's coefficients to the next, which sounds smooth only if the two are close. So these
 * parameters are always eased, whatever the value of /smoothing is. */
#pragma once

#include <stdbool.h>

#include "base/os/realtime.h"
#include "dsp/core/geometry.h"

/* Moves a positive value a fraction of the way to its target, and by at most 0.4 dB. A value of
 * zero jumps to the target. Returns false if the value was already there. Call this once a tick. */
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
