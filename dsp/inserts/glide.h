/* A glide smooths a setting that is not a gain. After a jump, the value goes most of the way in 30
 * ms at 48 kHz, and finally lands exactly on the target. Call these functions once a tick. */
#pragma once

#include <math.h>

#include "base/os/realtime.h"

#define GLIDE_FRACTION 0.2
#define GLIDE_TOLERANCE 1e-5

REALTIME static inline double glide(double value, double wanted)
{
    const double missing = wanted - value;
    return fabs(missing) > GLIDE_TOLERANCE ? value + GLIDE_FRACTION * missing : wanted;
}

/* Glides on a logarithmic scale. Both numbers must be above zero. */
REALTIME static inline double glide_in_ratio(double value, double wanted)
{
    const double ratio = wanted / value;
    return fabs(ratio - 1) > GLIDE_TOLERANCE ? value * pow(ratio, GLIDE_FRACTION) : wanted;
}
