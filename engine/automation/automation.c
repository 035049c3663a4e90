#include "engine/automation/automation.h"

#include "engine/automation/source_list.h"

struct Automation {
    double tick_seconds;
    bool has_started;
    Telemetry *telemetry;
    Group groups[MAX_GROUPS];
    size_t group_count; /* Counts the groups up to the last one that is awake. */
    AnimatedSourceList source_list;
    ProcessorSettings *processor_settings; /* There is one entry for each source that is awake. */
};

Automation *automation_create(const EngineFormat *format, SourceSmoothing *sources,
                              const ObjectParams *defaults, Telemetry *telemetry)
{
    Automation *automation = ALLOCATE(Automation, 1);
    if (automation == NULL) {
        return NULL;
    }
    automation->tick_seconds = (double)format->tick_frames / format->sample_rate;
    automation->telemetry = telemetry;
    automation->processor_settings = ALLOCATE(ProcessorSettings, format->source_count);
    if (!source_list_allocate(&automation->source_list, sources, format->source_count, defaults) ||
        automation->processor_settings == NULL) {
        automation_destroy(automation);
        return NULL;
    }
    for (size_t i = 0; i < MAX_GROUPS; i++) {
        Group *group = &automation->groups[i];
        animated_object_init(&group->object, FIRST_GROUP + i, &group->position_ramp, defaults);
    }
    return automation;
}

void automation_destroy(Automation *automation)
{
    if (automation == NULL) {
        return;
    }
    for (size_t i = 0; i < MAX_GROUPS; i++) {
        free(automation->groups[i].object.keyframes);
    }
    source_list_release(&automation->source_list);
    free(automation->processor_settings);
    free(automation);
}

REALTIME static Group *wake_group(Automation *automation, size_t index)
{
    automation->group_count = larger(automation->group_count, index + 1);
    automation->groups[index].is_awake = true;
    return &automation->groups[index];
}

REALTIME static AnimatedObject *wake(Automation *automation, size_t number)
{
    if (number >= FIRST_GROUP) {
        return &wake_group(automation, number - FIRST_GROUP)->object;
    }
    return &source_list_wake(&automation->source_list, number)->object;
}

REALTIME static void change_membership(Automation *automation, const Change *change,
                                       RampTime ramp_time)
{
    Membership *membership = &automation->source_list.each[change->index].membership;
    const size_t number = change->membership.group;
    const PositionChange jump = position_change_of_jump(ramp_time);
    position_change_add(&wake(automation, change->index)->position_change, jump);
    /* The centroid of the group that the source leaves moves too. */
    if (membership->group != NULL) {
        position_change_add(&membership->group->object.position_change, jump);
    }
    *membership = (Membership){NULL, change->membership.place, change->membership.member_count};
    if (number > 0) {
        membership->group = wake_group(automation, number - 1);
    }
}

REALTIME static void apply_coordinate(Automation *automation, const Change *change,
                                      RampTime ramp_time)
{
    AnimatedObject *object = NULL;
    if (change->index >= FIRST_GROUP) {
        object = wake(automation, change->index);
        animated_object_leave_trajectory(object);
    } else {
        AnimatedSource *animated = &automation->source_list.each[change->index];
        object = &animated->object;
        if (automation_moves(automation, change->index) &&
            animated_object_leave_trajectory(object)) {
            jump_smoother_finish_within(&animated->jump_smoother, ramp_time.ticks);
        }
    }
    position_ramp_to(object->position_ramp, &change->coordinate, ramp_time);
}

REALTIME static void finish_jumps(Automation *automation, RampTime ramp_time)
{
    for (size_t i = 0; i < automation->source_list.awake_count; i++) {
        jump_smoother_finish_within(&automation->source_list.awake[i]->jump_smoother,
                                    ramp_time.ticks);
    }
}

REALTIME static ObjectProgress progress_of(const AnimatedObject *object)
{
    const double pass_seconds =
        trajectory_pass_seconds(&object->params.trajectory, object->keyframes);
    ObjectProgress progress = {
        .stamp = object->stamp,
        .plays = object->params.trajectory.play != 0,
        .trajectory_seconds = object->must_seek ? object->params.trajectory.seek_seconds
                                                : object->phase * pass_seconds,
        .pass_seconds = pass_seconds,
        .swell_phase_deg =
            animated_object_angle_deg(object, OBJECT_PARAM_ID(group.swell_phase_deg)),
    };
    for (size_t axis = 0; axis < 3; axis++) {
        progress.angles_deg[axis] =
            animated_object_angle_deg(object, OBJECT_PARAM_ID(angles_deg) + axis);
    }
    return progress;
}

REALTIME static void report_progress(const Automation *automation, const AnimatedObject *object)
{
    const ObjectProgress progress = progress_of(object);
    telemetry_report_progress(automation->telemetry, object->number, &progress);
}

REALTIME static void mark_progress(const Automation *automation)
{
    ObjectProgress *marked = automation->telemetry->marked_progress;
    for (size_t i = 0; i < automation->source_list.awake_count; i++) {
        const AnimatedObject *object = &automation->source_list.awake[i]->object;
        marked[object->number] = progress_of(object);
    }
    for (size_t i = 0; i < MAX_GROUPS; i++) {
        marked[FIRST_GROUP + i] = progress_of(&automation->groups[i].object);
    }
}

REALTIME void automation_apply(Automation *automation, const Change *change, RampTime ramp_time)
{
    switch (change->kind) {
    case CHANGE_OBJECT_PARAM:
        animated_object_apply(wake(automation, change->index), &change->param, ramp_time);
        break;
    case CHANGE_POSITION:
        apply_coordinate(automation, change, ramp_time);
        break;
    case CHANGE_KEYFRAMES:
        telemetry_retire(automation->telemetry,
                         animated_object_set_keyframes(wake(automation, change->index),
                                                       change->keyframes, ramp_time));
        break;
    case CHANGE_MEMBERSHIP:
        change_membership(automation, change, ramp_time);
        break;
    case CHANGE_FINISH_JUMPS:
        finish_jumps(automation, ramp_time);
        break;
    case CHANGE_MARK:
        mark_progress(automation);
        break;
    default:
        break;
    }
}

REALTIME bool automation_moves(const Automation *automation, size_t source)
{
    return automation->source_list.is_awake[source];
}

REALTIME static void report_position(const Automation *automation, const AnimatedObject *object,
                                     const Emitter *emitter)
{
    const Vector own = object->is_on_trajectory ? object->point : object->position_ramp->point;
    telemetry_report_source(automation->telemetry, object->number, emitter, own);
}

REALTIME static void advance_groups(Automation *automation)
{
    for (size_t i = 0; i < automation->group_count; i++) {
        Group *group = &automation->groups[i];
        if (group->is_awake) {
            group_advance(group, automation->tick_seconds);
            report_progress(automation, &group->object);
        }
    }
}

/* Sets the final position of each source that is awake, and reports it to the control thread. */
REALTIME static void finish_sources(Automation *automation, TickContext *tick, Emitter *emitters)
{
    for (size_t i = 0; i < automation->source_list.awake_count; i++) {
        AnimatedSource *animated = automation->source_list.awake[i];
        ProcessorSettings *processor_settings = &automation->processor_settings[i];
        const size_t source = animated->object.number;
        animated_source_finish(animated, tick, &emitters[source], processor_settings);
        source_list_drop_busy_voices(&automation->source_list, animated,
                                     &processor_settings->rack.grains);
        report_position(automation, &animated->object, &emitters[source]);
        report_progress(automation, &animated->object);
        telemetry_report_features(automation->telemetry, source,
                                  input_stage_features(tick->input_stage, source));
    }
}

REALTIME Vector automation_advance(Automation *automation, const InputStage *input_stage,
                                   Emitter *emitters, Vector room_size, TickState *tick_state)
{
    TickContext tick = {
        .input_stage = input_stage,
        .tick_seconds = automation->tick_seconds,
        .is_first = !automation->has_started,
        .listener = tick_state->listener,
        .room_size = room_size,
        .room_scale = 1,
    };
    source_list_update_voices(&automation->source_list, input_stage);
    advance_groups(automation);
    for (size_t i = 0; i < automation->source_list.awake_count; i++) {
        animated_source_advance(automation->source_list.awake[i], &tick);
    }
    finish_sources(automation, &tick, emitters);
    for (size_t i = 0; i < automation->group_count; i++) {
        automation->groups[i].object.position_change = (PositionChange){0};
    }
    tick_state->processor_settings = automation->processor_settings;
    tick_state->processor_count = automation->source_list.awake_count;
    automation->has_started = true;

    const Vector size = vector_scale(tick.room_size, tick.room_scale);
    return (Vector){clamp(size.x, MIN_ROOM_SIZE, MAX_ROOM_SIZE),
                    clamp(size.y, MIN_ROOM_SIZE, MAX_ROOM_SIZE),
                    clamp(size.z, MIN_ROOM_SIZE, MAX_ROOM_SIZE)};
}
