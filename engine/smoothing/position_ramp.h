/* A position ramp moves a point to its target. Each coordinate has its own ramp, so a source can
 * come nearer in two seconds while it circles in ten. */
#pragma once

#include "config/scene/change.h"
#include "engine/smoothing/jump_detector.h"

/* A zeroed struct is a point at rest at the centre. */
typedef struct {
    CoordinateForm form;
    Ramp coordinates[3];
    Vector point; /* This is the position in the last tick. */
    JumpDetector jump_detector;
    bool was_set; /* A target has been set since the last tick. */
} PositionRamp;

/* Ramps one coordinate to its value in the change's position, in the change's form (polar or
 * Cartesian). */
REALTIME void position_ramp_to(PositionRamp *position_ramp, const CoordinateChange *change,
                               RampTime ramp_time);

/* Puts the ramp at the point immediately, and at rest. Use this when something else has already
 * moved the object there. */
REALTIME void position_ramp_set(PositionRamp *position_ramp, Vector point);

/* Advances the ramp by one tick. If the ramp was at rest, it returns false and leaves `point`
 * unchanged. */
REALTIME bool position_ramp_advance(PositionRamp *position_ramp, Vector *point,
                                    MotionFlags *motion_flags);
