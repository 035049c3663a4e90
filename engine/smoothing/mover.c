#include "engine/smoothing/mover.h"

REALTIME static void send_coordinate(Mover *mover, size_t coordinate, double target, Pace pace)
{
    if (mover->form == FORM_POLAR && coordinate == 0) {
        ramp_turn(&mover->coordinates[0], target, pace);
    } else {
        ramp_go(&mover->coordinates[coordinate], target, pace);
    }
}

/* Glides end here, since the change of form brings new targets for all three coordinates.
 * Smoothing carries on, for a glide to start from. */
REALTIME static void change_form(Mover *mover, const Change *change)
{
    /* A point that leaves the centre already has the direction it is going in. */
    const Polar heading = {(double)change->values[0], (double)change->values[1], 0};
    Position here = {.form = mover->form, .last_polar = heading};
    Position smoothed = here;
    Pace smoothing = {0};
    for (size_t i = 0; i < 3; i++) {
        const Ramp *ramp = &mover->coordinates[i];
        here.coordinates[i] = ramp->value;
        smoothed.coordinates[i] = ramp_smoothing_ticks(ramp) > 0 ? ramp->to : ramp->value;
        smoothing.ticks = fmax(smoothing.ticks, ramp_smoothing_ticks(ramp));
    }
    here = position_in_form(&here, change->form);
    smoothed = position_in_form(&smoothed, change->form);
    mover->form = change->form;
    for (size_t i = 0; i < 3; i++) {
        ramp_go(&mover->coordinates[i], here.coordinates[i], (Pace){0});
        send_coordinate(mover, i, smoothed.coordinates[i], smoothing);
    }
}

/* Roughly, since it serves only to tell a long step from a short one. */
REALTIME static double metres_to(const Mover *mover, size_t coordinate, double target)
{
    const double difference = target - mover->coordinates[coordinate].value;
    if (mover->form == FORM_CARTESIAN || coordinate == 2) {
        return difference;
    }
    const double angle_deg = fabs(difference) <= 180 ? difference : wrap_degrees(difference);
    return radians(angle_deg) * mover->coordinates[2].value;
}

REALTIME void mover_go(Mover *mover, size_t coordinate, const Change *change, Pace pace)
{
    const double target = (double)change->values[coordinate];
    if (mover->form != change->form) {
        change_form(mover, change);
    }
    gait_note(&mover->gait, metres_to(mover, coordinate, target), pace);
    send_coordinate(mover, coordinate, target, pace);
    mover->was_set = true;
}

REALTIME void mover_put(Mover *mover, Vector point)
{
    const double coordinates[3] = {point.x, point.y, point.z};
    *mover = (Mover){.form = FORM_CARTESIAN, .point = point};
    for (size_t i = 0; i < 3; i++) {
        ramp_go(&mover->coordinates[i], coordinates[i], (Pace){0});
    }
}

REALTIME bool mover_advance(Mover *mover, Vector *point, MotionFlags *motion_flags)
{
    Ramp *ramps = mover->coordinates;
    bool has_moved = mover->was_set;
    mover->was_set = false;
    for (size_t i = 0; i < 3; i++) {
        has_moved = ramp_advance(&ramps[i]) || has_moved;
    }
    if (has_moved) {
        const Position here = {
            mover->form, {ramps[0].value, ramps[1].value, ramps[2].value}, {0, 0, 0}};
        mover->point = position_vector(&here);
        *point = mover->point;
    }
    *motion_flags = gait_advance(&mover->gait);
    return has_moved;
}
