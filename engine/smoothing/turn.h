/* A rotation on its way to another, by the shortest way. */
#pragma once

#include "config/scene/change.h"
#include "engine/smoothing/gait.h"

/* It starts as NO_TURN. */
typedef struct {
    Rotation from, to;
    Ramp progress;
    Gait gait;
    bool was_set; /* since the last tick */
} Turn;

#define NO_TURN ((Turn){.from = NO_ROTATION, .to = NO_ROTATION})

REALTIME void turn_go(Turn *turn, const Change *change, Pace pace);
/* Moves on by a tick. False if it was at rest, and then `rotation` is left as it is. */
REALTIME bool turn_advance(Turn *turn, Rotation *rotation, MotionFlags *motion_flags);
