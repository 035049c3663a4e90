/* A rotation on its way to another, by the shortest way. */
#pragma once

#include "config/scene/change.h"
#include "engine/smoothing/jump_detector.h"

/* It starts as NO_ROTATION_RAMP. */
typedef struct {
    Rotation from, to;
    Ramp progress;
    JumpDetector jump_detector;
    bool was_set; /* since the last tick */
} RotationRamp;

#define NO_ROTATION_RAMP ((RotationRamp){.from = NO_ROTATION, .to = NO_ROTATION})

REALTIME void rotation_ramp_to(RotationRamp *ramp, const Change *change, RampTime ramp_time);
/* Moves on by a tick. False if it was at rest, and then `rotation` is left as it is. */
REALTIME bool rotation_ramp_advance(RotationRamp *ramp, Rotation *rotation,
                                    MotionFlags *motion_flags);
