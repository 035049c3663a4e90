#include "engine/smoothing/turn.h"

/* A turn moves the windows of `moore`, which are typically this far away. */
static const double metres_per_radian = 2;

REALTIME void turn_go(Turn *turn, const Change *change, Pace pace)
{
    const float *values = change->values;
    turn->from = rotation_between(turn->from, turn->to, turn->progress.value);
    turn->to =
        (Rotation){(double)values[0], (double)values[1], (double)values[2], (double)values[3]};
    ramp_restart(&turn->progress, 0, pace);
    gait_note(&turn->gait, metres_per_radian * rotation_angle(turn->from, turn->to), pace);
    turn->was_set = true;
}

REALTIME bool turn_advance(Turn *turn, Rotation *rotation, MotionFlags *motion_flags)
{
    const bool has_turned = ramp_advance(&turn->progress) || turn->was_set;
    turn->was_set = false;
    if (has_turned) {
        *rotation = rotation_between(turn->from, turn->to, turn->progress.value);
    }
    *motion_flags = gait_advance(&turn->gait);
    return has_turned;
}
