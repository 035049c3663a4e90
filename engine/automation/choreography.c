#include "engine/automation/choreography.h"

#include "engine/automation/cast.h"

struct Choreography {
    double tick_seconds;
    bool has_started;
    Telemetry *telemetry;
    Group groups[MAX_GROUPS];
    size_t group_count; /* up to the last that is awake */
    Cast cast;
    ProcessorSettings *processor_settings; /* of those that are awake */
};

Choreography *choreography_create(const Format *format, SourceMotion *sources,
                                  const Dials *defaults, Telemetry *telemetry)
{
    Choreography *choreography = ALLOCATE(Choreography, 1);
    if (choreography == NULL) {
        return NULL;
    }
    choreography->tick_seconds = (double)format->tick_frames / format->sample_rate;
    choreography->telemetry = telemetry;
    choreography->processor_settings = ALLOCATE(ProcessorSettings, format->source_count);
    if (!cast_allocate(&choreography->cast, sources, format->source_count, defaults) ||
        choreography->processor_settings == NULL) {
        choreography_destroy(choreography);
        return NULL;
    }
    for (size_t i = 0; i < MAX_GROUPS; i++) {
        Group *group = &choreography->groups[i];
        performer_init(&group->performer, FIRST_GROUP + i, &group->mover, defaults);
    }
    return choreography;
}

void choreography_destroy(Choreography *choreography)
{
    if (choreography == NULL) {
        return;
    }
    for (size_t i = 0; i < MAX_GROUPS; i++) {
        free(choreography->groups[i].performer.track);
    }
    cast_release(&choreography->cast);
    free(choreography->processor_settings);
    free(choreography);
}

REALTIME static Group *wake_group(Choreography *choreography, size_t index)
{
    choreography->group_count = larger(choreography->group_count, index + 1);
    choreography->groups[index].is_awake = true;
    return &choreography->groups[index];
}

REALTIME static Performer *wake(Choreography *choreography, size_t number)
{
    if (number >= FIRST_GROUP) {
        return &wake_group(choreography, number - FIRST_GROUP)->performer;
    }
    return &cast_wake(&choreography->cast, number)->performer;
}

REALTIME static void change_membership(Choreography *choreography, const Change *change, Pace pace)
{
    Membership *membership = &choreography->cast.each[change->index].membership;
    const size_t number = (size_t)change->values[0];
    const Upset jump = upset_of_jump(pace);
    upset_add(&wake(choreography, change->index)->upset, jump);
    /* The middle of the group that it leaves moves too. */
    if (membership->group != NULL) {
        upset_add(&membership->group->performer.upset, jump);
    }
    *membership = (Membership){NULL, (size_t)change->values[1], (size_t)change->values[2]};
    if (number > 0) {
        membership->group = wake_group(choreography, number - 1);
    }
}

REALTIME static void send_coordinate(Choreography *choreography, const Change *change, Pace pace)
{
    Performer *performer = NULL;
    if (change->index >= FIRST_GROUP) {
        performer = wake(choreography, change->index);
        performer_leave_path(performer);
    } else {
        Soloist *soloist = &choreography->cast.each[change->index];
        performer = &soloist->performer;
        if (choreography_moves(choreography, change->index) && performer_leave_path(performer)) {
            bridge_hurry(&soloist->bridge, pace.ticks);
        }
    }
    mover_go(performer->mover, change->control - CONTROL_FIRST_COORDINATE, change, pace);
}

REALTIME void choreography_apply(Choreography *choreography, const Change *change, Pace pace)
{
    if (change->control >= CONTROL_FIRST_DIAL) {
        performer_apply(wake(choreography, change->index), change, pace);
    } else if (change->control == CONTROL_TRACK) {
        Track *old = performer_change_track(wake(choreography, change->index), change->track, pace);
        telemetry_retire(choreography->telemetry, old);
    } else if (change->control == CONTROL_MEMBERSHIP) {
        change_membership(choreography, change, pace);
    } else if (change->control < FIRST_COMPOSING_CONTROL) {
        send_coordinate(choreography, change, pace);
    }
}

REALTIME void choreography_hurry(Choreography *choreography, Pace pace)
{
    for (size_t i = 0; i < choreography->cast.awake_count; i++) {
        bridge_hurry(&choreography->cast.awake[i]->bridge, pace.ticks);
    }
}

REALTIME static Drift drift_of(const Performer *performer)
{
    const double pass_seconds = shape_seconds(&performer->dials.path, performer->track);
    Drift drift = {
        .stamp = performer->stamp,
        .plays = performer->dials.path.play != 0,
        .path_seconds = performer->must_seek ? performer->dials.path.seek_seconds
                                             : performer->place * pass_seconds,
        .pass_seconds = pass_seconds,
        .swell_phase_deg = performer_angle_deg(performer, DIAL_NUMBER(group.swell_phase_deg)),
    };
    for (size_t axis = 0; axis < 3; axis++) {
        drift.angles_deg[axis] = performer_angle_deg(performer, DIAL_NUMBER(angles_deg) + axis);
    }
    return drift;
}

REALTIME static void tell_drift(const Choreography *choreography, const Performer *performer)
{
    const Drift drift = drift_of(performer);
    telemetry_tell_drift(choreography->telemetry, performer->number, &drift);
}

REALTIME void choreography_mark(const Choreography *choreography)
{
    Drift *marked = choreography->telemetry->marked_drifts;
    for (size_t i = 0; i < choreography->cast.awake_count; i++) {
        const Performer *performer = &choreography->cast.awake[i]->performer;
        marked[performer->number] = drift_of(performer);
    }
    for (size_t i = 0; i < MAX_GROUPS; i++) {
        marked[FIRST_GROUP + i] = drift_of(&choreography->groups[i].performer);
    }
}

REALTIME bool choreography_moves(const Choreography *choreography, size_t source)
{
    return choreography->cast.is_awake[source];
}

REALTIME static void tell_place(const Choreography *choreography, const Performer *performer,
                                const Emitter *emitter)
{
    const Vector own = performer->is_on_path ? performer->point : performer->mover->point;
    telemetry_tell_source(choreography->telemetry, performer->number, emitter, own);
}

REALTIME static void advance_groups(Choreography *choreography)
{
    for (size_t i = 0; i < choreography->group_count; i++) {
        Group *group = &choreography->groups[i];
        if (group->is_awake) {
            group_advance(group, choreography->tick_seconds);
            tell_drift(choreography, &group->performer);
        }
    }
}

/* Places each source that is awake, and tells the control thread of it. */
REALTIME static void finish_soloists(Choreography *choreography, Round *round, Emitter *emitters)
{
    for (size_t i = 0; i < choreography->cast.awake_count; i++) {
        Soloist *soloist = choreography->cast.awake[i];
        ProcessorSettings *processor_settings = &choreography->processor_settings[i];
        const size_t source = soloist->performer.number;
        soloist_finish(soloist, round, &emitters[source], processor_settings);
        cast_drop_busy_voices(&choreography->cast, soloist, &processor_settings->rack.grains);
        tell_place(choreography, &soloist->performer, &emitters[source]);
        tell_drift(choreography, &soloist->performer);
        telemetry_tell_features(choreography->telemetry, source,
                                input_stage_features(round->input_stage, source));
    }
}

REALTIME Vector choreography_advance(Choreography *choreography, const InputStage *input_stage,
                                     Emitter *emitters, Vector room_size, TickState *tick_state)
{
    Round round = {
        .input_stage = input_stage,
        .tick_seconds = choreography->tick_seconds,
        .is_first = !choreography->has_started,
        .listener = tick_state->listener,
        .room_size = room_size,
        .room_scale = 1,
    };
    cast_instruct_voices(&choreography->cast, input_stage);
    advance_groups(choreography);
    for (size_t i = 0; i < choreography->cast.awake_count; i++) {
        soloist_advance(choreography->cast.awake[i], &round);
    }
    finish_soloists(choreography, &round, emitters);
    for (size_t i = 0; i < choreography->group_count; i++) {
        choreography->groups[i].performer.upset = (Upset){0};
    }
    tick_state->processor_settings = choreography->processor_settings;
    tick_state->processor_count = choreography->cast.awake_count;
    choreography->has_started = true;

    const Vector size = vector_scale(round.room_size, round.room_scale);
    return (Vector){clamp(size.x, SMALLEST_ROOM, LARGEST_ROOM),
                    clamp(size.y, SMALLEST_ROOM, LARGEST_ROOM),
                    clamp(size.z, SMALLEST_ROOM, LARGEST_ROOM)};
}
