#include "engine/smoothing/position_ramp.h"

REALTIME static void ramp_coordinate(PositionRamp *position_ramp, size_t coordinate, double target,
                                     RampTime ramp_time)
{
    if (position_ramp->form == FORM_POLAR && coordinate == 0) {
        ramp_to_angle(&position_ramp->coordinates[0], target, ramp_time);
    } else {
        ramp_to(&position_ramp->coordinates[coordinate], target, ramp_time);
    }
}

/* Converts the ramps between polar and Cartesian form. Glides end here, because the change of form
 * brings new targets for all three coordinates. Smoothing continues, so that a glide can start from
 * its target. */
REALTIME static void change_form(PositionRamp *position_ramp, const CoordinateChange *change)
{
    /* A point that leaves the centre takes the direction of its target from the start. */
    const Polar heading = {(double)change->position[0], (double)change->position[1], 0};
    Position here = {.form = position_ramp->form, .last_polar = heading};
    Position smoothed = here;
    RampTime smoothing = {0};
    for (size_t i = 0; i < 3; i++) {
        const Ramp *ramp = &position_ramp->coordinates[i];
        here.coordinates[i] = ramp->value;
        smoothed.coordinates[i] = ramp_unsmoothed_value(ramp);
        smoothing.ticks = fmax(smoothing.ticks, ramp_smoothing_ticks(ramp));
    }
    here = position_in_form(&here, change->form);
    smoothed = position_in_form(&smoothed, change->form);
    position_ramp->form = change->form;
    for (size_t i = 0; i < 3; i++) {
        ramp_to(&position_ramp->coordinates[i], here.coordinates[i], (RampTime){0});
        ramp_coordinate(position_ramp, i, smoothed.coordinates[i], smoothing);
    }
}

/* Returns the distance to the target. It is approximate, because it only has to distinguish a long
 * step from a short one. */
REALTIME static double metres_to(const PositionRamp *position_ramp, size_t coordinate,
                                 double target)
{
    const double difference = target - position_ramp->coordinates[coordinate].value;
    if (position_ramp->form == FORM_CARTESIAN || coordinate == 2) {
        return difference;
    }
    const double angle_deg = fabs(difference) <= 180 ? difference : wrap_degrees(difference);
    return radians(angle_deg) * position_ramp->coordinates[2].value;
}

REALTIME void position_ramp_to(PositionRamp *position_ramp, const CoordinateChange *change,
                               RampTime ramp_time)
{
    const double target = (double)change->position[change->axis];
    if (position_ramp->form != change->form) {
        change_form(position_ramp, change);
    }
    jump_detector_add_change(&position_ramp->jump_detector,
                             metres_to(position_ramp, change->axis, target), ramp_time);
    ramp_coordinate(position_ramp, change->axis, target, ramp_time);
    position_ramp->was_set = true;
}

REALTIME void position_ramp_set(PositionRamp *position_ramp, Vector point)
{
    const double coordinates[3] = {point.x, point.y, point.z};
    *position_ramp = (PositionRamp){.form = FORM_CARTESIAN, .point = point};
    for (size_t i = 0; i < 3; i++) {
        ramp_to(&position_ramp->coordinates[i], coordinates[i], (RampTime){0});
    }
}

REALTIME bool position_ramp_advance(PositionRamp *position_ramp, Vector *point,
                                    MotionFlags *motion_flags)
{
    Ramp *ramps = position_ramp->coordinates;
    bool has_moved = position_ramp->was_set;
    position_ramp->was_set = false;
    for (size_t i = 0; i < 3; i++) {
        has_moved = ramp_advance(&ramps[i]) || has_moved;
    }
    if (has_moved) {
        const Position here = {
            position_ramp->form, {ramps[0].value, ramps[1].value, ramps[2].value}, {0, 0, 0}};
        position_ramp->point = position_vector(&here);
        *point = position_ramp->point;
    }
    *motion_flags = jump_detector_advance(&position_ramp->jump_detector);
    return has_moved;
}
