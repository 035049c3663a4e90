#include "daemon/engine/mover.h"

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

REALTIME void mover_go(Mover *mover, size_t coordinate, const Change *change, Pace pace)
{
    if (mover->form != change->form) {
        change_form(mover, change);
    }
    send_coordinate(mover, coordinate, (double)change->values[coordinate], pace);
}

REALTIME bool mover_advance(Mover *mover)
{
    bool has_moved = false;
    for (size_t i = 0; i < 3; i++) {
        has_moved = ramp_advance(&mover->coordinates[i]) || has_moved;
    }
    return has_moved;
}

REALTIME Vector mover_point(const Mover *mover)
{
    const Ramp *ramps = mover->coordinates;
    const Position here = {
        mover->form, {ramps[0].value, ramps[1].value, ramps[2].value}, {0, 0, 0}};
    return position_vector(&here);
}
