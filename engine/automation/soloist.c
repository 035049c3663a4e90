#include "engine/automation/soloist.h"

/* From a fragmenter's last grain back to where the source belongs. */
static const double homecoming_seconds = 0.02;

REALTIME void soloist_advance(Soloist *soloist, const Round *round)
{
    Performer *performer = &soloist->performer;
    const RegisterDials *spiral = &performer->dials.spiral;
    idleness_settle(&soloist->idleness, performer, soloist->mappings, round->is_first);
    performer_advance(performer, round->tick_seconds);
    soloist->alone = performer->point;
    if (spiral->is_active != 0) {
        soloist->alone = spiral_advance(&soloist->spiral, spiral,
                                        input_stage_features(round->input_stage, performer->number),
                                        performer->point, round->tick_seconds);
    } else {
        soloist->spiral.has_note = false;
    }
    if (soloist->membership.group != NULL) {
        group_count(soloist->membership.group, soloist->alone, performer->upset);
    }
}

REALTIME static Vector join_group_and_arm(Soloist *soloist, MotionFlags *motion_flags)
{
    const Dials *dials = &soloist->performer.dials;
    const Group *group = soloist->membership.group;
    const Vector arm = vector_of_dials(dials->arm);
    Vector point = soloist->alone;
    if (group != NULL) {
        point = group_place(soloist->membership, point);
        upset_add(&soloist->performer.upset, group->performer.upset);
        *motion_flags = motion_flags_of_both(*motion_flags, group->motion_flags);
    }
    if (vector_dot(arm, arm) == 0) {
        return point;
    }
    return vector_add(point, rotation_apply(rotation_of_dials(dials->angles_deg), arm));
}

/* True if any of them moves the source. */
REALTIME static bool run_mappings(Soloist *soloist, const Round *round, Driven driven)
{
    const Dials *dials = &soloist->performer.dials;
    const Causes causes = {
        .features = input_stage_features(round->input_stage, soloist->performer.number),
        .threshold = dials->threshold,
        .position = soloist->has_been_placed ? soloist->position : *driven.point,
        .tick_seconds = round->tick_seconds,
        .is_first = round->is_first,
    };
    bool moves_source = false;
    for (size_t i = 0; i < MAPPING_COUNT; i++) {
        mapping_advance(&soloist->mappings[i], &dials->mappings[i], &causes);
        mapping_drive(&soloist->mappings[i], driven);
        moves_source = moves_source || mapping_moves_source(&soloist->mappings[i]);
    }
    return moves_source;
}

/* A grain does not wait, so it cuts short whatever else the bridge was doing. */
REALTIME static Vector go_to_grain(Soloist *soloist, const Round *round, Vector point,
                                   MotionFlags *motion_flags)
{
    Upset *upset = &soloist->performer.upset;
    if (soloist->grain_maker != NULL) {
        *upset = soloist->has_new_grain ? upset_of_jump((Pace){.ticks = GRAIN_MOVING_TICKS})
                                        : (Upset){0};
        bridge_hurry(&soloist->bridge, GRAIN_MOVING_TICKS);
        *motion_flags = (MotionFlags){.is_jumping = soloist->has_new_grain ||
                                                    bridge_is_crossing(&soloist->bridge)};
        point = soloist->grain;
    } else if (soloist->had_grain) {
        upset_add(upset, upset_of_jump((Pace){.ticks = homecoming_seconds / round->tick_seconds}));
    }
    soloist->had_grain = soloist->grain_maker != NULL;
    soloist->has_new_grain = false;
    return point;
}

/* A dial's 0 stands for the source itself, and so does one that is not there. */
REALTIME static size_t source_named(const Soloist *soloist, const Round *round, double dial)
{
    const size_t number = (size_t)dial;
    return number >= 1 && number <= round->input_stage->format.source_count
               ? number - 1
               : soloist->performer.number;
}

REALTIME static ProcessorSettings processor_settings_of(const Soloist *soloist, const Round *round)
{
    const Dials *dials = &soloist->performer.dials;
    return (ProcessorSettings){
        .source = soloist->performer.number,
        .input = source_named(soloist, round, dials->input),
        .follows = dials_need_follower(dials),
        .followed_input = source_named(soloist, round, dials->followed_input),
        .threshold = dials->threshold,
        .rack = dials->rack,
        .fader = (float)soloist->motion->fader,
    };
}

/* A grain stands still, and with a time of travel its voice would be moved before it was heard. */
REALTIME static void describe(Soloist *soloist, Emitter *emitter)
{
    const SourceMotion *motion = soloist->motion;
    const RegisterDials *spiral = &soloist->performer.dials.spiral;
    const double air = fmax(motion->air.value, spiral->is_active * spiral->air);
    const float gain = source_motion_gain(motion, soloist->makers_solo);
    const bool has_doppler = motion->has_doppler && !soloist->had_grain;
    emitter->has_changed |=
        air != emitter->air || gain != emitter->gain || has_doppler != emitter->has_doppler;
    emitter->air = air;
    emitter->gain = gain;
    emitter->has_doppler = has_doppler;
    soloist->makers_solo = 0;
}

/* Scales and sizes multiply, and could lead further than any delay or filter is made for. */
REALTIME static Vector within_reach(Vector point)
{
    const double furthest = 2 * FURTHEST;
    const double distance = vector_length(point);
    return distance > furthest ? vector_scale(point, furthest / distance) : point;
}

REALTIME void soloist_finish(Soloist *soloist, Round *round, Emitter *emitter,
                             ProcessorSettings *processor_settings)
{
    Performer *performer = &soloist->performer;
    *processor_settings = processor_settings_of(soloist, round);
    Vector point = join_group_and_arm(soloist, &emitter->motion_flags);
    const bool is_mapped = run_mappings(
        soloist, round,
        (Driven){&point, &round->room_size, &round->room_scale, &processor_settings->rack});
    /* What follows a sound is as unsteady as a stream of messages. */
    emitter->motion_flags.has_jitter |= is_mapped || soloist->spiral.has_note;
    point = go_to_grain(soloist, round, point, &emitter->motion_flags);

    if (!soloist->has_been_placed) {
        soloist->bridge.last =
            round->is_first && !performer->upset.is_set ? point : performer->mover->point;
        soloist->bridge.position = soloist->bridge.last;
    }
    emitter->position = within_reach(bridge_cross(&soloist->bridge, point, performer->upset,
                                                  round->listener, &emitter->motion_flags));
    describe(soloist, emitter);
    emitter->has_changed |=
        !vector_equals(emitter->position, soloist->position) || !soloist->has_been_placed;
    soloist->position = emitter->position;
    soloist->has_been_placed = true;
    performer->upset = (Upset){0};
}
