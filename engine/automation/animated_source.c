#include "engine/automation/animated_source.h"

/* This is how long a source takes to return to its own position after its last grain. */
static const double grain_return_seconds = 0.02;

REALTIME void animated_source_advance(AnimatedSource *animated, const TickContext *tick)
{
    AnimatedObject *object = &animated->object;
    const PitchSpiralParams *spiral = &object->params.spiral;
    idle_params_settle(&animated->idle_params, object, animated->mappings, tick->is_first);
    animated_object_advance(object, tick->tick_seconds);
    animated->ungrouped_position = object->point;
    if (spiral->is_active != 0) {
        animated->ungrouped_position = spiral_advance(
            &animated->spiral, spiral, input_stage_features(tick->input_stage, object->number),
            object->point, tick->tick_seconds);
    } else {
        animated->spiral.has_note = false;
    }
    if (animated->membership.group != NULL) {
        group_add_member(animated->membership.group, animated->ungrouped_position,
                         object->position_change);
    }
}

REALTIME static Vector apply_group_and_arm(AnimatedSource *animated, MotionFlags *motion_flags)
{
    const ObjectParams *params = &animated->object.params;
    const Group *group = animated->membership.group;
    const Vector arm = vector_of_params(params->arm);
    Vector point = animated->ungrouped_position;
    if (group != NULL) {
        point = group_member_position(animated->membership, point);
        position_change_add(&animated->object.position_change, group->object.position_change);
        *motion_flags = motion_flags_of_both(*motion_flags, group->motion_flags);
    }
    if (vector_dot(arm, arm) == 0) {
        return point;
    }
    return vector_add(point, rotation_apply(rotation_of_params(params->angles_deg), arm));
}

/* Returns true if any of the mappings moves the source. */
REALTIME static bool run_mappings(AnimatedSource *animated, const TickContext *tick,
                                  MappingOutputs outputs)
{
    const ObjectParams *params = &animated->object.params;
    const MappingInputs inputs = {
        .features = input_stage_features(tick->input_stage, animated->object.number),
        .threshold = params->threshold,
        .position = animated->has_position ? animated->position : *outputs.point,
        .tick_seconds = tick->tick_seconds,
        .is_first = tick->is_first,
    };
    bool moves_source = false;
    for (size_t i = 0; i < MAPPING_COUNT; i++) {
        mapping_advance(&animated->mappings[i], &params->mappings[i], &inputs);
        mapping_drive(&animated->mappings[i], outputs);
        moves_source = moves_source || mapping_moves_source(&animated->mappings[i]);
    }
    return moves_source;
}

/* Moves a source that plays a grain to the grain's position. A grain cannot wait, so it cuts short
 * any other jump that the jump smoother is making. */
REALTIME static Vector apply_grain(AnimatedSource *animated, const TickContext *tick, Vector point,
                                   MotionFlags *motion_flags)
{
    PositionChange *position_change = &animated->object.position_change;
    if (animated->grain_owner != NULL) {
        *position_change = animated->has_new_grain
                               ? position_change_of_jump((RampTime){.ticks = GRAIN_MOVING_TICKS})
                               : (PositionChange){0};
        jump_smoother_finish_within(&animated->jump_smoother, GRAIN_MOVING_TICKS);
        *motion_flags =
            (MotionFlags){.is_jumping = animated->has_new_grain ||
                                        jump_smoother_is_moving(&animated->jump_smoother)};
        point = animated->grain;
    } else if (animated->had_grain) {
        position_change_add(position_change,
                            position_change_of_jump(
                                (RampTime){.ticks = grain_return_seconds / tick->tick_seconds}));
    }
    animated->had_grain = animated->grain_owner != NULL;
    animated->has_new_grain = false;
    return point;
}

/* Converts a parameter that numbers a source from 1 into an index from 0. If the parameter is 0, or
 * that source does not exist, it means the source itself. */
REALTIME static size_t source_index_of(const AnimatedSource *animated, const TickContext *tick,
                                       double param)
{
    const size_t number = (size_t)param;
    return number >= 1 && number <= tick->input_stage->format.source_count
               ? number - 1
               : animated->object.number;
}

REALTIME static ProcessorSettings processor_settings_of(const AnimatedSource *animated,
                                                        const TickContext *tick)
{
    const ObjectParams *params = &animated->object.params;
    return (ProcessorSettings){
        .source = animated->object.number,
        .input = source_index_of(animated, tick, params->input),
        .follows = object_params_need_follower(params),
        .followed_input = source_index_of(animated, tick, params->followed_input),
        .threshold = params->threshold,
        .rack = params->rack,
        .fader = (float)animated->smoothing->fader,
    };
}

/* Sets the emitter's air absorption, gain and Doppler switch. Doppler is off during a grain. A
 * grain stands still, and with a propagation delay its voice would be moved before the grain was
 * heard. */
REALTIME static void update_emitter(AnimatedSource *animated, Emitter *emitter)
{
    const SourceSmoothing *smoothing = animated->smoothing;
    const PitchSpiralParams *spiral = &animated->object.params.spiral;
    const double air = fmax(smoothing->params.air, spiral->is_active * spiral->air);
    const float gain = source_smoothing_gain(smoothing, animated->owner_solo);
    const double doppler = animated->had_grain ? 0 : smoothing->params.doppler;
    emitter->has_changed |=
        air != emitter->params.air || gain != emitter->gain || doppler != emitter->params.doppler;
    emitter->params.air = air;
    emitter->gain = gain;
    emitter->params.doppler = doppler;
    animated->owner_solo = 0;
}

/* Scales and sizes multiply, and could put a source further away than any delay or filter is
 * designed for. */
REALTIME static Vector limit_distance(Vector point)
{
    const double furthest = 2 * MAX_DISTANCE;
    const double distance = vector_length(point);
    return distance > furthest ? vector_scale(point, furthest / distance) : point;
}

REALTIME void animated_source_finish(AnimatedSource *animated, TickContext *tick, Emitter *emitter,
                                     ProcessorSettings *processor_settings)
{
    AnimatedObject *object = &animated->object;
    *processor_settings = processor_settings_of(animated, tick);
    Vector point = apply_group_and_arm(animated, &emitter->motion_flags);
    const bool is_mapped = run_mappings(
        animated, tick,
        (MappingOutputs){&point, &tick->room_size, &tick->room_scale, &processor_settings->rack});
    /* A position that follows a sound has as much jitter as one that follows a stream of
     * messages. */
    emitter->motion_flags.has_jitter |= is_mapped || animated->spiral.has_note;
    point = apply_grain(animated, tick, point, &emitter->motion_flags);

    if (!animated->has_position) {
        animated->jump_smoother.last = tick->is_first && !object->position_change.is_set
                                           ? point
                                           : object->position_ramp->point;
        animated->jump_smoother.position = animated->jump_smoother.last;
    }
    emitter->position = limit_distance(
        jump_smoother_advance(&animated->jump_smoother, point, object->position_change,
                              tick->listener, &emitter->motion_flags));
    update_emitter(animated, emitter);
    emitter->has_changed |=
        !vector_equals(emitter->position, animated->position) || !animated->has_position;
    animated->position = emitter->position;
    animated->has_position = true;
    object->position_change = (PositionChange){0};
}
