#include "engine/smoothing/rotation_ramp.h"

/* A rotation moves the windows of the `moore` method, which are typically this far away. */
static const double metres_per_radian = 2;

REALTIME void rotation_ramp_to(RotationRamp *ramp, const RotationChange *change, RampTime ramp_time)
{
    ramp->from = rotation_between(ramp->from, ramp->to, ramp->progress.value);
    ramp->to =
        (Rotation){(double)change->w, (double)change->x, (double)change->y, (double)change->z};
    ramp_restart(&ramp->progress, 0, ramp_time);
    jump_detector_add_change(&ramp->jump_detector,
                             metres_per_radian * rotation_angle(ramp->from, ramp->to), ramp_time);
    ramp->was_set = true;
}

REALTIME bool rotation_ramp_advance(RotationRamp *ramp, Rotation *rotation,
                                    MotionFlags *motion_flags)
{
    const bool has_turned = ramp_advance(&ramp->progress) || ramp->was_set;
    ramp->was_set = false;
    if (has_turned) {
        *rotation = rotation_between(ramp->from, ramp->to, ramp->progress.value);
    }
    *motion_flags = jump_detector_advance(&ramp->jump_detector);
    return has_turned;
}
