/* Numbers the two ears, which are also the two channels of the headphones. */
#pragma once

#include <stddef.h>

#include "base/os/realtime.h"
#include "dsp/core/geometry.h"

enum {
    LEFT_EAR,
    RIGHT_EAR,
    EAR_COUNT,
};

/* Returns the cosine of the angle between the ear's axis and `direction`, which is a unit
 * vector. */
REALTIME static inline double ear_cosine(size_t ear, Vector direction)
{
    return ear == RIGHT_EAR ? direction.x : -direction.x;
}
