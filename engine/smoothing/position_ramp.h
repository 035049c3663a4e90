/* A point on its way somewhere. Each coordinate has its own ramp, so a source can come nearer
 * in two seconds while it circles in ten. */
#pragma once

#include <stddef.h>

#include "config/scene/position.h"
#include "engine/smoothing/jump_detector.h"

/* All zeros is a point at rest at the centre. */
typedef struct {
    Form form;
    Ramp coordinates[3];
    Vector point; /* as of the last tick */
    JumpDetector jump_detector;
    bool was_set; /* since the last tick */
} PositionRamp;

/* Sends one coordinate to its place in the change's position, in the change's form. */
REALTIME void position_ramp_to(PositionRamp *position_ramp, size_t coordinate, const Change *change,
                               RampTime ramp_time);

/* At once, and at rest: for when something else has brought it there. */
REALTIME void position_ramp_set(PositionRamp *position_ramp, Vector point);

/* Moves on by a tick. False if the point was at rest, and then `point` is left as it is. */
REALTIME bool position_ramp_advance(PositionRamp *position_ramp, Vector *point,
                                    MotionFlags *motion_flags);
