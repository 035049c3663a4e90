#include "engine/automation/automation.h"

#include "engine/automation/cast.h"

struct Automation {
    double tick_seconds;
    bool has_started;
    Telemetry *telemetry;
    Group groups[MAX_GROUPS];
    size_t group_count; /* up to the last that is awake */
    Cast cast;
    ProcessorSettings *processor_settings; /* of those that are awake */
};

Automation *automation_create(const Format *format, SourceMotion *sources, const Dials *defaults,
                              Telemetry *telemetry)
{
    Automation *automation = ALLOCATE(Automation, 1);
    if (automation == NULL) {
        return NULL;
    }
    automation->tick_seconds = (double)format->tick_frames / format->sample_rate;
    automation->telemetry = telemetry;
    automation->processor_settings = ALLOCATE(ProcessorSettings, format->source_count);
    if (!cast_allocate(&automation->cast, sources, format->source_count, defaults) ||
        automation->processor_settings == NULL) {
        automation_destroy(automation);
        return NULL;
    }
    for (size_t i = 0; i < MAX_GROUPS; i++) {
        Group *group = &automation->groups[i];
        performer_init(&group->performer, FIRST_GROUP + i, &group->mover, defaults);
    }
    return automation;
}

void automation_destroy(Automation *automation)
{
    if (automation == NULL) {
        return;
    }
    for (size_t i = 0; i < MAX_GROUPS; i++) {
        free(automation->groups[i].performer.keyframes);
    }
    cast_release(&automation->cast);
    free(automation->processor_settings);
    free(automation);
}

REALTIME static Group *wake_group(Automation *automation, size_t index)
{
    automation->group_count = larger(automation->group_count, index + 1);
    automation->groups[index].is_awake = true;
    return &automation->groups[index];
}

REALTIME static Performer *wake(Automation *automation, size_t number)
{
    if (number >= FIRST_GROUP) {
        return &wake_group(automation, number - FIRST_GROUP)->performer;
    }
    return &cast_wake(&automation->cast, number)->performer;
}

REALTIME static void change_membership(Automation *automation, const Change *change, Pace pace)
{
    Membership *membership = &automation->cast.each[change->index].membership;
    const size_t number = (size_t)change->values[0];
    const Upset jump = upset_of_jump(pace);
    upset_add(&wake(automation, change->index)->upset, jump);
    /* The middle of the group that it leaves moves too. */
    if (membership->group != NULL) {
        upset_add(&membership->group->performer.upset, jump);
    }
    *membership = (Membership){NULL, (size_t)change->values[1], (size_t)change->values[2]};
    if (number > 0) {
        membership->group = wake_group(automation, number - 1);
    }
}

REALTIME static void send_coordinate(Automation *automation, const Change *change, Pace pace)
{
    Performer *performer = NULL;
    if (change->index >= FIRST_GROUP) {
        performer = wake(automation, change->index);
        performer_leave_trajectory(performer);
    } else {
        Soloist *soloist = &automation->cast.each[change->index];
        performer = &soloist->performer;
        if (automation_moves(automation, change->index) && performer_leave_trajectory(performer)) {
            bridge_hurry(&soloist->bridge, pace.ticks);
        }
    }
    mover_go(performer->mover, change->control - CONTROL_FIRST_COORDINATE, change, pace);
}

REALTIME void automation_apply(Automation *automation, const Change *change, Pace pace)
{
    if (change->control >= CONTROL_FIRST_DIAL) {
        performer_apply(wake(automation, change->index), change, pace);
    } else if (change->control == CONTROL_KEYFRAMES) {
        Keyframes *old =
            performer_change_keyframes(wake(automation, change->index), change->keyframes, pace);
        telemetry_retire(automation->telemetry, old);
    } else if (change->control == CONTROL_MEMBERSHIP) {
        change_membership(automation, change, pace);
    } else if (change->control < FIRST_COMPOSING_CONTROL) {
        send_coordinate(automation, change, pace);
    }
}

REALTIME void automation_hurry(Automation *automation, Pace pace)
{
    for (size_t i = 0; i < automation->cast.awake_count; i++) {
        bridge_hurry(&automation->cast.awake[i]->bridge, pace.ticks);
    }
}

REALTIME static Drift drift_of(const Performer *performer)
{
    const double pass_seconds = shape_seconds(&performer->dials.trajectory, performer->keyframes);
    Drift drift = {
        .stamp = performer->stamp,
        .plays = performer->dials.trajectory.play != 0,
        .trajectory_seconds = performer->must_seek ? performer->dials.trajectory.seek_seconds
                                                   : performer->place * pass_seconds,
        .pass_seconds = pass_seconds,
        .swell_phase_deg = performer_angle_deg(performer, DIAL_NUMBER(group.swell_phase_deg)),
    };
    for (size_t axis = 0; axis < 3; axis++) {
        drift.angles_deg[axis] = performer_angle_deg(performer, DIAL_NUMBER(angles_deg) + axis);
    }
    return drift;
}

REALTIME static void tell_drift(const Automation *automation, const Performer *performer)
{
    const Drift drift = drift_of(performer);
    telemetry_tell_drift(automation->telemetry, performer->number, &drift);
}

REALTIME void automation_mark(const Automation *automation)
{
    Drift *marked = automation->telemetry->marked_drifts;
    for (size_t i = 0; i < automation->cast.awake_count; i++) {
        const Performer *performer = &automation->cast.awake[i]->performer;
        marked[performer->number] = drift_of(performer);
    }
    for (size_t i = 0; i < MAX_GROUPS; i++) {
        marked[FIRST_GROUP + i] = drift_of(&automation->groups[i].performer);
    }
}

REALTIME bool automation_moves(const Automation *automation, size_t source)
{
    return automation->cast.is_awake[source];
}

REALTIME static void tell_place(const Automation *automation, const Performer *performer,
                                const Emitter *emitter)
{
    const Vector own = performer->is_on_trajectory ? performer->point : performer->mover->point;
    telemetry_tell_source(automation->telemetry, performer->number, emitter, own);
}

REALTIME static void advance_groups(Automation *automation)
{
    for (size_t i = 0; i < automation->group_count; i++) {
        Group *group = &automation->groups[i];
        if (group->is_awake) {
            group_advance(group, automation->tick_seconds);
            tell_drift(automation, &group->performer);
        }
    }
}

/* Places each source that is awake, and tells the control thread of it. */
REALTIME static void finish_soloists(Automation *automation, Round *round, Emitter *emitters)
{
    for (size_t i = 0; i < automation->cast.awake_count; i++) {
        Soloist *soloist = automation->cast.awake[i];
        ProcessorSettings *processor_settings = &automation->processor_settings[i];
        const size_t source = soloist->performer.number;
        soloist_finish(soloist, round, &emitters[source], processor_settings);
        cast_drop_busy_voices(&automation->cast, soloist, &processor_settings->rack.grains);
        tell_place(automation, &soloist->performer, &emitters[source]);
        tell_drift(automation, &soloist->performer);
        telemetry_tell_features(automation->telemetry, source,
                                input_stage_features(round->input_stage, source));
    }
}

REALTIME Vector automation_advance(Automation *automation, const InputStage *input_stage,
                                   Emitter *emitters, Vector room_size, TickState *tick_state)
{
    Round round = {
        .input_stage = input_stage,
        .tick_seconds = automation->tick_seconds,
        .is_first = !automation->has_started,
        .listener = tick_state->listener,
        .room_size = room_size,
        .room_scale = 1,
    };
    cast_instruct_voices(&automation->cast, input_stage);
    advance_groups(automation);
    for (size_t i = 0; i < automation->cast.awake_count; i++) {
        soloist_advance(automation->cast.awake[i], &round);
    }
    finish_soloists(automation, &round, emitters);
    for (size_t i = 0; i < automation->group_count; i++) {
        automation->groups[i].performer.upset = (Upset){0};
    }
    tick_state->processor_settings = automation->processor_settings;
    tick_state->processor_count = automation->cast.awake_count;
    automation->has_started = true;

    const Vector size = vector_scale(round.room_size, round.room_scale);
    return (Vector){clamp(size.x, SMALLEST_ROOM, LARGEST_ROOM),
                    clamp(size.y, SMALLEST_ROOM, LARGEST_ROOM),
                    clamp(size.z, SMALLEST_ROOM, LARGEST_ROOM)};
}
