/* A rotation ramp moves from one rotation to another by the shortest way. */
#pragma once

#include "config/scene/change.h"
#include "engine/smoothing/jump_detector.h"

/* Initialise this struct with NO_ROTATION_RAMP. */
typedef struct {
    Rotation from, to;
    Ramp progress;
    JumpDetector jump_detector;
    bool was_set; /* A target has been set since the last tick. */
} RotationRamp;

#define NO_ROTATION_RAMP ((RotationRamp){.from = NO_ROTATION, .to = NO_ROTATION})

REALTIME void rotation_ramp_to(RotationRamp *ramp, const RotationChange *change,
                               RampTime ramp_time);
/* Advances the ramp by one tick. If the ramp was at rest, it returns false and leaves `rotation`
 * unchanged. */
REALTIME bool rotation_ramp_advance(RotationRamp *ramp, Rotation *rotation,
                                    MotionFlags *motion_flags);
