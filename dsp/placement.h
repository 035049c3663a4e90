/* All that a method is told of a source, once a tick. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "base/realtime.h"
#include "dsp/geometry.h"

/* A choice that is crossfading from one option to another. */
typedef struct {
    uint32_t from, to;
    float progress; /* 0 to 1 */
} Choice;

REALTIME static inline float choice_share(Choice choice, uint32_t option)
{
    const float leaving = choice.from == option ? 1 - choice.progress : 0;
    const float arriving = choice.to == option ? choice.progress : 0;
    return leaving + arriving;
}

typedef struct {
    /* As the listener finds it. */
    Vector direction;
    double distance;

    double radius;
    double spread;       /* 0 to 1 */
    float gain;          /* the fader, mute and solo */
    float distance_gain; /* the distance law */
    Choice method;       /* a MethodNumber */
    Choice output;       /* for `direct`; from 0 */

    /* False if all of the above is as it was in the last tick. */
    bool has_changed;
} Placement;
