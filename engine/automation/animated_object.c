#include "engine/automation/animated_object.h"

/* This is how long the jump from the end of an open loop back to its start takes. */
static const double loop_jump_seconds = 0.02;

REALTIME static void set_param_at_once(AnimatedObject *object, size_t param, double value)
{
    ramp_to(&object->ramps[param].ramp, value, (RampTime){0});
    object->each_param[param] = value;
}

void animated_object_init(AnimatedObject *object, size_t number, PositionRamp *position_ramp,
                          const ObjectParams *defaults)
{
    object->number = number;
    object->position_ramp = position_ramp;
    object->params = *defaults;
    object->last_mode = defaults->trajectory.mode;
    object->last_form = defaults->trajectory.form;
    for (size_t param = 0; param < OBJECT_PARAM_COUNT; param++) {
        set_param_at_once(object, param, object->each_param[param]);
    }
}

REALTIME static bool moves_source(const AnimatedObject *object, size_t param)
{
    const bool is_trajectory_param = param < OBJECT_PARAM_ID(angles_deg);
    const bool is_time_param = param == OBJECT_PARAM_ID(trajectory.duration_seconds) ||
                               param == OBJECT_PARAM_ID(spiral.smoothing_seconds);
    return param < POSITION_PARAM_COUNT && !is_time_param &&
           (!is_trajectory_param || object->params.trajectory.is_active != 0);
}

REALTIME void animated_object_apply(AnimatedObject *object, const ParamChange *change,
                                    RampTime ramp_time)
{
    const size_t param = change->id;
    const double value = (double)change->value;
    const Ramp *ramp = &object->ramps[param].ramp;
    const bool seeks = param == OBJECT_PARAM_ID(trajectory.seek_seconds);
    const bool is_new = seeks || value != ramp->to;
    param_ramp_to(&object->ramps[param], change, ramp_time);
    object->each_param[param] = ramp->value;
    object->busy_ticks = fmax(object->busy_ticks, ramp->ramp_time.ticks + 1);
    object->stamp = change->stamp != 0 ? change->stamp : object->stamp;

    if (seeks) {
        object->must_seek = true;
        object->extra_ticks = -object->params.trajectory.play * ramp_time.offset_ticks;
    } else if (param == OBJECT_PARAM_ID(trajectory.play) && is_new) {
        object->has_been_started = value != 0;
        object->extra_ticks += value != 0 ? -ramp_time.offset_ticks : ramp_time.offset_ticks;
    }
    if (is_new && moves_source(object, param)) {
        position_change_add(&object->position_change,
                            (PositionChange){.is_set = true,
                                             .jumps = change->ramp == RAMP_NONE,
                                             .ramp_time = ramp_time});
    }
}

REALTIME Keyframes *animated_object_set_keyframes(AnimatedObject *object, Keyframes *keyframes,
                                                  RampTime ramp_time)
{
    Keyframes *old = object->keyframes;
    object->keyframes = keyframes;
    if (object->params.trajectory.is_active != 0) {
        position_change_add(&object->position_change, position_change_of_jump(ramp_time));
    }
    return old;
}

REALTIME bool animated_object_leave_trajectory(AnimatedObject *object)
{
    const bool was_on_trajectory = object->is_on_trajectory;
    if (was_on_trajectory) {
        position_ramp_set(object->position_ramp, object->point);
    }
    object->is_on_trajectory = false;
    set_param_at_once(object, OBJECT_PARAM_ID(trajectory.is_active), 0);
    set_param_at_once(object, OBJECT_PARAM_ID(trajectory.play), 0);
    return was_on_trajectory;
}

REALTIME void animated_object_settle(AnimatedObject *object, const void *first, size_t size)
{
    const size_t start = (size_t)((const double *)first - object->each_param);
    for (size_t param = start; param < start + size / sizeof(double); param++) {
        set_param_at_once(object, param, object->ramps[param].ramp.to);
    }
}

REALTIME static void advance_params(AnimatedObject *object)
{
    if (object->busy_ticks <= 0) {
        return;
    }
    object->busy_ticks--;
    /* The zone cannot glide when its form changes, because degrees cannot ramp into metres. */
    const TrajectoryParams *trajectory = &object->params.trajectory;
    if (trajectory->form != object->last_form) {
        animated_object_settle(object, trajectory->zone, sizeof trajectory->zone);
        object->last_form = trajectory->form;
    }
    param_ramps_advance(object->ramps, OBJECT_PARAM_COUNT, &object->params);
}

REALTIME static void shift_angle_param(AnimatedObject *object, size_t param, double angle_deg)
{
    ramp_shift(&object->ramps[param].ramp, angle_deg);
    object->each_param[param] = object->ramps[param].ramp.value;
}

/* Advances the angles by their spin rates, and the swell's phase. An angle that is still ramping
 * uses the target of its spin rate instead of the current rate, so that a recalled scene arrives as
 * it was saved. */
REALTIME static void spin(AnimatedObject *object, double tick_seconds)
{
    const ObjectParams *params = &object->params;
    for (size_t axis = 0; axis < 3; axis++) {
        const size_t param = OBJECT_PARAM_ID(angles_deg) + axis;
        const bool is_ramping = object->ramps[param].ramp.value != object->ramps[param].ramp.to;
        const Ramp *rate = &object->ramps[OBJECT_PARAM_ID(spin) + axis].ramp;
        shift_angle_param(object, param, (is_ramping ? rate->to : rate->value) * tick_seconds);
    }
    if (params->group.swell_depth > 0) {
        shift_angle_param(object, OBJECT_PARAM_ID(group.swell_phase_deg),
                          360 * tick_seconds / params->group.swell_seconds);
    }
}

/* Wraps the phase into the range from 0 up to, but not including, the period. */
REALTIME static double modulo(double phase, double period)
{
    return phase - period * floor(phase / period);
}

/* This tests the target speed, because the current speed may not have changed sign yet. */
REALTIME static bool runs_backwards(const AnimatedObject *object)
{
    return object->ramps[OBJECT_PARAM_ID(trajectory.speed)].ramp.to < 0;
}

REALTIME static bool has_ended(const AnimatedObject *object)
{
    const TrajectoryParams *trajectory = &object->params.trajectory;
    return trajectory->mode == MODE_ONCE && !trajectory_is_endless(trajectory) &&
           (runs_backwards(object) ? object->phase <= 0 : object->phase >= 1);
}

/* Brings the phase into the mode's range: 0 to 2 for `bounce`, and otherwise 0 to 1. */
REALTIME static double fold_phase(double phase, double mode)
{
    return mode == MODE_ONCE ? clamp(phase, 0, 1) : modulo(phase, mode == MODE_BOUNCE ? 2 : 1);
}

/* Returns how far along the shape a folded phase is, from 0 to 1. */
REALTIME static double pass_fraction(double phase)
{
    return 1 - fabs(phase - 1);
}

/* Moves the phase after a change of mode, a seek or a start. */
REALTIME static void reposition_phase(AnimatedObject *object, double pass_seconds)
{
    const TrajectoryParams *trajectory = &object->params.trajectory;
    if (trajectory->mode != object->last_mode && trajectory->shape != SHAPE_RANDOM) {
        object->phase = pass_fraction(fold_phase(object->phase, object->last_mode));
    }
    if (object->must_seek) {
        object->phase = trajectory->seek_seconds / pass_seconds;
    }
    if (object->has_been_started && has_ended(object)) {
        object->phase = runs_backwards(object) ? 1 : 0;
    }
    object->last_mode = trajectory->mode;
    object->must_seek = false;
    object->has_been_started = false;
}

/* Adds `passes` to the phase. Returns the phase in the form that trajectory_point() takes. */
REALTIME static double advance_phase(AnimatedObject *object, double passes, double tick_seconds)
{
    const TrajectoryParams *trajectory = &object->params.trajectory;
    const double phase = object->phase + passes;
    if (trajectory_is_endless(trajectory)) {
        object->phase = phase;
        return phase;
    }
    object->phase = fold_phase(phase, trajectory->mode);
    if (has_ended(object)) {
        set_param_at_once(object, OBJECT_PARAM_ID(trajectory.play), 0);
    }
    const bool has_looped = trajectory->mode == MODE_LOOP && object->phase != phase;
    if (has_looped && trajectory_has_gap(trajectory, object->keyframes)) {
        position_change_add(
            &object->position_change,
            position_change_of_jump((RampTime){.ticks = loop_jump_seconds / tick_seconds}));
    }
    return pass_fraction(object->phase);
}

REALTIME static void advance_trajectory(AnimatedObject *object, double tick_seconds)
{
    const TrajectoryParams *trajectory = &object->params.trajectory;
    const bool has_shape = trajectory->shape != SHAPE_POINTS || object->keyframes != NULL;
    const double pass_seconds = trajectory_pass_seconds(trajectory, object->keyframes);
    reposition_phase(object, pass_seconds);
    const double seconds = (trajectory->play + object->extra_ticks) * tick_seconds;
    object->extra_ticks = 0;
    object->is_on_trajectory = trajectory->is_active != 0 && has_shape;
    if (!object->is_on_trajectory) {
        object->point = object->position_ramp->point;
        return;
    }
    const double phase =
        advance_phase(object, trajectory->speed * seconds / pass_seconds, tick_seconds);
    object->point = trajectory_point(trajectory, object->keyframes, object->number, phase);
}

REALTIME void animated_object_advance(AnimatedObject *object, double tick_seconds)
{
    advance_params(object);
    spin(object, tick_seconds);
    advance_trajectory(object, tick_seconds);
}

REALTIME double animated_object_angle_deg(const AnimatedObject *object, size_t param)
{
    return wrap_degrees(object->ramps[param].ramp.to);
}
