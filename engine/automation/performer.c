#include "engine/automation/performer.h"

/* From the end of an open loop back to its start. */
static const double return_seconds = 0.02;

REALTIME static void put_dial(Performer *performer, size_t dial, double value)
{
    ramp_go(&performer->ramps[dial], value, (Pace){0});
    performer->each_dial[dial] = value;
}

void performer_init(Performer *performer, size_t number, Mover *mover, const Dials *defaults)
{
    performer->number = number;
    performer->mover = mover;
    performer->dials = *defaults;
    performer->last_mode = defaults->trajectory.mode;
    performer->last_form = defaults->trajectory.form;
    for (size_t dial = 0; dial < DIAL_COUNT; dial++) {
        put_dial(performer, dial, performer->each_dial[dial]);
    }
}

REALTIME static bool moves_source(const Performer *performer, size_t dial)
{
    const bool is_of_trajectory = dial < DIAL_NUMBER(angles_deg);
    const bool is_of_time = dial == DIAL_NUMBER(trajectory.duration_seconds) ||
                            dial == DIAL_NUMBER(spiral.smoothing_seconds);
    return dial < PLACING_DIAL_COUNT && !is_of_time &&
           (!is_of_trajectory || performer->dials.trajectory.is_active != 0);
}

REALTIME void performer_apply(Performer *performer, const Change *change, Pace pace)
{
    const size_t dial = change->control - CONTROL_FIRST_DIAL;
    const double value = (double)change->values[0];
    Ramp *ramp = &performer->ramps[dial];
    const bool seeks = dial == DIAL_NUMBER(trajectory.seek_seconds);
    const bool is_new = seeks || value != ramp->to;
    if (change->way == DIAL_TURNS) {
        ramp_turn(ramp, value, pace);
    } else {
        ramp_go(ramp, value, change->way == DIAL_RAMPS ? pace : (Pace){0});
    }
    performer->each_dial[dial] = ramp->value;
    performer->busy_ticks = fmax(performer->busy_ticks, ramp->pace.ticks + 1);
    performer->stamp = change->identity != 0 ? change->identity : performer->stamp;

    if (seeks) {
        performer->must_seek = true;
        performer->extra_ticks = -performer->dials.trajectory.play * pace.offset_ticks;
    } else if (dial == DIAL_NUMBER(trajectory.play) && is_new) {
        performer->has_been_started = value != 0;
        performer->extra_ticks += value != 0 ? -pace.offset_ticks : pace.offset_ticks;
    }
    if (is_new && moves_source(performer, dial)) {
        upset_add(&performer->upset,
                  (Upset){.is_set = true, .jumps = change->way == DIAL_STEPS, .pace = pace});
    }
}

REALTIME Keyframes *performer_change_keyframes(Performer *performer, Keyframes *keyframes,
                                               Pace pace)
{
    Keyframes *old = performer->keyframes;
    performer->keyframes = keyframes;
    if (performer->dials.trajectory.is_active != 0) {
        upset_add(&performer->upset, upset_of_jump(pace));
    }
    return old;
}

REALTIME bool performer_leave_trajectory(Performer *performer)
{
    const bool was_on_trajectory = performer->is_on_trajectory;
    if (was_on_trajectory) {
        mover_put(performer->mover, performer->point);
    }
    performer->is_on_trajectory = false;
    put_dial(performer, DIAL_NUMBER(trajectory.is_active), 0);
    put_dial(performer, DIAL_NUMBER(trajectory.play), 0);
    return was_on_trajectory;
}

REALTIME void performer_settle(Performer *performer, const void *first, size_t size)
{
    const size_t start = (size_t)((const double *)first - performer->each_dial);
    for (size_t dial = start; dial < start + size / sizeof(double); dial++) {
        put_dial(performer, dial, performer->ramps[dial].to);
    }
}

REALTIME static void advance_dials(Performer *performer)
{
    if (performer->busy_ticks <= 0) {
        return;
    }
    performer->busy_ticks--;
    /* There is no way from degrees to metres. */
    const TrajectoryDials *trajectory = &performer->dials.trajectory;
    if (trajectory->form != performer->last_form) {
        performer_settle(performer, trajectory->zone, sizeof trajectory->zone);
        performer->last_form = trajectory->form;
    }
    for (size_t dial = 0; dial < DIAL_COUNT; dial++) {
        ramp_advance(&performer->ramps[dial]);
        performer->each_dial[dial] = performer->ramps[dial].value;
    }
}

REALTIME static void turn_dial(Performer *performer, size_t dial, double angle_deg)
{
    ramp_shift(&performer->ramps[dial], angle_deg);
    performer->each_dial[dial] = performer->ramps[dial].value;
}

/* An angle that is on its way to a setting already has the spin that is on its way too, so that a
 * recalled scene arrives as it was saved. */
REALTIME static void spin(Performer *performer, double tick_seconds)
{
    const Dials *dials = &performer->dials;
    for (size_t axis = 0; axis < 3; axis++) {
        const size_t dial = DIAL_NUMBER(angles_deg) + axis;
        const bool is_on_its_way = performer->ramps[dial].value != performer->ramps[dial].to;
        const Ramp *rate = &performer->ramps[DIAL_NUMBER(spin) + axis];
        turn_dial(performer, dial, (is_on_its_way ? rate->to : rate->value) * tick_seconds);
    }
    if (dials->group.swell_depth > 0) {
        turn_dial(performer, DIAL_NUMBER(group.swell_phase_deg),
                  360 * tick_seconds / dials->group.swell_seconds);
    }
}

/* Into the range from 0 up to, but not at, the period. */
REALTIME static double modulo(double place, double period)
{
    return place - period * floor(place / period);
}

/* It goes by the speed that has been set, which may have yet to turn round. */
REALTIME static bool runs_back(const Performer *performer)
{
    return performer->ramps[DIAL_NUMBER(trajectory.speed)].to < 0;
}

REALTIME static bool has_ended(const Performer *performer)
{
    const TrajectoryDials *trajectory = &performer->dials.trajectory;
    return trajectory->mode == MODE_ONCE && !shape_is_endless(trajectory) &&
           (runs_back(performer) ? performer->place <= 0 : performer->place >= 1);
}

/* Into the range of a mode. */
REALTIME static double folded(double place, double mode)
{
    return mode == MODE_ONCE ? clamp(place, 0, 1) : modulo(place, mode == MODE_BOUNCE ? 2 : 1);
}

/* How far along the shape a folded place is. */
REALTIME static double share_of_pass(double place)
{
    return 1 - fabs(place - 1);
}

/* Deals with a new mode, a seek, or a start. */
REALTIME static void find_place(Performer *performer, double pass_seconds)
{
    const TrajectoryDials *trajectory = &performer->dials.trajectory;
    if (trajectory->mode != performer->last_mode && trajectory->shape != SHAPE_RANDOM) {
        performer->place = share_of_pass(folded(performer->place, performer->last_mode));
    }
    if (performer->must_seek) {
        performer->place = trajectory->seek_seconds / pass_seconds;
    }
    if (performer->has_been_started && has_ended(performer)) {
        performer->place = runs_back(performer) ? 1 : 0;
    }
    performer->last_mode = trajectory->mode;
    performer->must_seek = false;
    performer->has_been_started = false;
}

/* Returns the place as shape_point() takes it. */
REALTIME static double move_place(Performer *performer, double passes, double tick_seconds)
{
    const TrajectoryDials *trajectory = &performer->dials.trajectory;
    const double place = performer->place + passes;
    if (shape_is_endless(trajectory)) {
        performer->place = place;
        return place;
    }
    performer->place = folded(place, trajectory->mode);
    if (has_ended(performer)) {
        put_dial(performer, DIAL_NUMBER(trajectory.play), 0);
    }
    const bool has_looped = trajectory->mode == MODE_LOOP && performer->place != place;
    if (has_looped && shape_has_gap(trajectory, performer->keyframes)) {
        upset_add(&performer->upset, upset_of_jump((Pace){.ticks = return_seconds / tick_seconds}));
    }
    return share_of_pass(performer->place);
}

REALTIME static void travel(Performer *performer, double tick_seconds)
{
    const TrajectoryDials *trajectory = &performer->dials.trajectory;
    const bool has_shape = trajectory->shape != SHAPE_POINTS || performer->keyframes != NULL;
    const double pass_seconds = shape_seconds(trajectory, performer->keyframes);
    find_place(performer, pass_seconds);
    const double seconds = (trajectory->play + performer->extra_ticks) * tick_seconds;
    performer->extra_ticks = 0;
    performer->is_on_trajectory = trajectory->is_active != 0 && has_shape;
    if (!performer->is_on_trajectory) {
        performer->point = performer->mover->point;
        return;
    }
    const double place =
        move_place(performer, trajectory->speed * seconds / pass_seconds, tick_seconds);
    performer->point = shape_point(trajectory, performer->keyframes, performer->number, place);
}

REALTIME void performer_advance(Performer *performer, double tick_seconds)
{
    advance_dials(performer);
    spin(performer, tick_seconds);
    travel(performer, tick_seconds);
}

REALTIME double performer_angle_deg(const Performer *performer, size_t dial)
{
    return wrap_degrees(performer->ramps[dial].to);
}
