/* A point on its way somewhere. Each coordinate has its own ramp, so a source can come nearer
 * in two seconds while it circles in ten. */
#pragma once

#include <stddef.h>

#include "config/scene/position.h"
#include "engine/smoothing/gait.h"

/* All zeros is a point at rest at the centre. */
typedef struct {
    Form form;
    Ramp coordinates[3];
    Vector point; /* as of the last tick */
    Gait gait;
    bool was_set; /* since the last tick */
} Mover;

/* Sends one coordinate to its place in the change's position, in the change's form. */
REALTIME void mover_go(Mover *mover, size_t coordinate, const Change *change, Pace pace);

/* At once, and at rest: for when something else has brought it there. */
REALTIME void mover_put(Mover *mover, Vector point);

/* Moves on by a tick. False if the point was at rest, and then `point` is left as it is. */
REALTIME bool mover_advance(Mover *mover, Vector *point, MotionFlags *motion_flags);
