/* The two ears, which are also the two channels of the headphones. */
#pragma once

#include <stddef.h>

#include "base/realtime.h"
#include "dsp/core/geometry.h"

enum {
    LEFT_EAR,
    RIGHT_EAR,
    EAR_COUNT,
};

/* Of the angle between that ear's axis and a direction. */
REALTIME static inline double ear_cosine(size_t ear, Vector direction)
{
    return ear == RIGHT_EAR ? direction.x : -direction.x;
}
