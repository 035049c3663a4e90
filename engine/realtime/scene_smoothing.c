#include "engine/realtime/scene_smoothing.h"

#include <string.h>

#include "dsp/core/source_partition.h"
#include "dsp/graph/limiter.h"
#include "engine/automation/automation.h"
#include "engine/smoothing/room_smoothing.h"
#include "engine/smoothing/rotation_ramp.h"
#include "engine/smoothing/source_smoothing.h"
#include "engine/smoothing/speaker_smoothing.h"

static const double dim_db = -20;

struct SceneSmoothing {
    double ticks_per_second;
    bool has_started;
    TickState tick_state;
    Master master;
    /* Something that does not belong to a source may be moving for this many more ticks. */
    double busy_ticks;

    size_t source_count;
    SourceSmoothing *sources;
    Emitter *emitters;
    bool *is_resting; /* A source that is resting can be skipped until it is sent a change. */
    ThreadPool *pool;
    Automation *automation;
    Telemetry *telemetry;
    size_t solo_count;
    Ramp soloing; /* This is 1 while any source is soloed. */

    ParamRamp ramps[SCENE_PARAM_COUNT];
    PositionRamp listener;
    RotationRamp listener_rotation;
    RotationRamp hoa_rotation;
    RoomSmoothing room;
    SpeakerSmoothing speakers;
};

SceneSmoothing *scene_smoothing_create(const EngineFormat *format, const ObjectParams *defaults,
                                       Telemetry *telemetry)
{
    SceneSmoothing *smoothing = ALLOCATE(SceneSmoothing, 1);
    if (smoothing == NULL) {
        return NULL;
    }
    smoothing->ticks_per_second = format->sample_rate / (double)format->tick_frames;
    smoothing->source_count = format->source_count;
    smoothing->sources = ALLOCATE(SourceSmoothing, format->source_count);
    smoothing->emitters = ALLOCATE(Emitter, format->source_count);
    smoothing->is_resting = ALLOCATE(bool, format->source_count);
    smoothing->pool = format->pool;
    smoothing->tick_state.emitters = smoothing->emitters;
    smoothing->listener_rotation = NO_ROTATION_RAMP;
    smoothing->hoa_rotation = NO_ROTATION_RAMP;
    smoothing->telemetry = telemetry;
    if (smoothing->sources != NULL) {
        smoothing->automation = automation_create(format, smoothing->sources, defaults, telemetry);
    }
    if (smoothing->automation == NULL || smoothing->emitters == NULL ||
        smoothing->is_resting == NULL) {
        scene_smoothing_destroy(smoothing);
        return NULL;
    }
    return smoothing;
}

void scene_smoothing_destroy(SceneSmoothing *smoothing)
{
    if (smoothing != NULL) {
        automation_destroy(smoothing->automation);
        free(smoothing->sources);
        free(smoothing->emitters);
        free(smoothing->is_resting);
        free(smoothing);
    }
}

REALTIME static void apply_source_param(SceneSmoothing *smoothing, size_t number,
                                        const ParamChange *change, RampTime ramp_time)
{
    SourceSmoothing *source = &smoothing->sources[number];
    if (change->id == SOURCE_PARAM_ID(solo)) {
        smoothing->solo_count += change->value > 0 ? 1 : 0;
        smoothing->solo_count -= source->ramps[change->id].ramp.to > 0 ? 1 : 0;
        ramp_to(&smoothing->soloing, smoothing->solo_count > 0 ? 1 : 0, ramp_time);
    }
    source_smoothing_apply(source, change, ramp_time);
}

REALTIME static void apply_scene_param(SceneSmoothing *smoothing, const ParamChange *change,
                                       RampTime ramp_time)
{
    ParamRamp *ramp = &smoothing->ramps[change->id];
    if (change->id == SCENE_PARAM_ID(space.climate.temperature_celsius)) {
        room_smoothing_add_temperature_change(&smoothing->room,
                                              (double)change->value - ramp->ramp.value, ramp_time);
    }
    param_ramp_to(ramp, change, ramp_time);
}

REALTIME static void apply(SceneSmoothing *smoothing, const Change *change, RampTime ramp_time)
{
    switch (change->kind) {
    case CHANGE_SOURCE_PARAM:
        apply_source_param(smoothing, change->index, &change->param, ramp_time);
        break;
    case CHANGE_SCENE_PARAM:
        apply_scene_param(smoothing, &change->param, ramp_time);
        break;
    case CHANGE_TRIM:
        speaker_smoothing_apply_trim(&smoothing->speakers, change->index, &change->trim, ramp_time);
        break;
    case CHANGE_CROSSOVER:
        speaker_smoothing_apply_crossover(&smoothing->speakers, (double)change->crossover_hz,
                                          ramp_time);
        break;
    case CHANGE_LISTENER_POSITION:
        position_ramp_to(&smoothing->listener, &change->coordinate, ramp_time);
        break;
    case CHANGE_ROOM_SIZE:
        position_ramp_to(&smoothing->room.size, &change->coordinate, ramp_time);
        break;
    case CHANGE_ROOM_OFFSET:
        position_ramp_to(&smoothing->room.centre, &change->coordinate, ramp_time);
        break;
    case CHANGE_LISTENER_ROTATION:
        rotation_ramp_to(&smoothing->listener_rotation, &change->rotation, ramp_time);
        break;
    case CHANGE_HOA_ROTATION:
        rotation_ramp_to(&smoothing->hoa_rotation, &change->rotation, ramp_time);
        break;
    default:
        automation_apply(smoothing->automation, change, ramp_time);
        break;
    }
}

REALTIME void scene_smoothing_apply(SceneSmoothing *smoothing, const Change *change)
{
    const bool is_initial = !smoothing->has_started && !change->is_glide;
    const double ticks = is_initial ? 0 : (double)change->seconds * smoothing->ticks_per_second;
    if (change_is_of_object(change) && change->index < FIRST_GROUP) {
        smoothing->is_resting[change->index] = false;
    } else {
        smoothing->busy_ticks = fmax(smoothing->busy_ticks, ticks + JUMP_DETECTOR_MEMORY_TICKS);
    }
    apply(smoothing, change,
          (RampTime){ticks, change->is_glide, is_initial, (double)change->offset_ticks});
}

REALTIME static void report_params(_Atomic double *shared, const ParamRamp *ramps, size_t count)
{
    for (size_t id = 0; id < count; id++) {
        REPORT(shared[id], ramps[id].ramp.value);
    }
}

typedef struct {
    SceneSmoothing *smoothing;
    bool soloing_moves;
} AdvanceJob;

REALTIME static void advance_source(const AdvanceJob *job, size_t number)
{
    SceneSmoothing *smoothing = job->smoothing;
    SourceSmoothing *source = &smoothing->sources[number];
    Emitter *emitter = &smoothing->emitters[number];
    const bool is_busy = source->busy_ticks > 0;
    source_smoothing_advance(source, smoothing->soloing.value, job->soloing_moves, emitter);
    if (is_busy) {
        report_params(smoothing->telemetry->sources[number].params, source->ramps,
                      SOURCE_PARAM_COUNT);
    }
    if (emitter->has_changed && !automation_moves(smoothing->automation, number)) {
        telemetry_report_source(smoothing->telemetry, number, emitter, source->position.point);
    }
    const bool rests =
        !emitter->has_changed && jump_detector_is_at_rest(&source->position.jump_detector);
    if (smoothing->is_resting[number] != rests) {
        smoothing->is_resting[number] = rests;
    }
}

REALTIME static void advance_task(void *context, PoolTask task)
{
    const AdvanceJob *job = context;
    const SceneSmoothing *smoothing = job->smoothing;
    const SourcePartition partition = source_partition_of(task, smoothing->source_count);
    for (size_t i = 0; i < partition.count; i++) {
        const size_t number = source_partition_source(partition, i);
        if (!smoothing->is_resting[number] || job->soloing_moves ||
            automation_moves(smoothing->automation, number)) {
            advance_source(job, number);
        }
    }
}

REALTIME static bool do_all_rest(const SceneSmoothing *smoothing)
{
    return memchr(smoothing->is_resting, false, smoothing->source_count) == NULL;
}

REALTIME static void advance_sources(SceneSmoothing *smoothing, const InputStage *input_stage,
                                     TickState *tick_state)
{
    const bool soloing_moves = ramp_advance(&smoothing->soloing);
    /* The processor count is from the last tick. That is safe, because any change that wakes a
     * source for its processor also ends the source's rest. */
    tick_state->are_emitters_unchanged =
        !soloing_moves && tick_state->processor_count == 0 && do_all_rest(smoothing);
    if (!tick_state->are_emitters_unchanged) {
        thread_pool_run(smoothing->pool, advance_task, &(AdvanceJob){smoothing, soloing_moves});
    }
    const Vector room_size =
        automation_advance(smoothing->automation, input_stage, smoothing->emitters,
                           smoothing->room.size.point, tick_state);
    /* The mappings may have given the room another size than its own. */
    if (!vector_equals(room_size, tick_state->room.size)) {
        tick_state->room.size = room_size;
        tick_state->room_motion_flags.has_jitter = true;
        tick_state->has_changed = true;
    }
}

REALTIME static Master master_of(const MasterParams *params)
{
    const double dimmed = amplitude_of(params->dim * dim_db);
    const double drive = limiter_drive_for(amplitude_of(params->ceiling_db));
    return (Master){
        .gain = (float)(amplitude_of(params->gain_db) * dimmed * (1 - params->mute)),
        .limiter_drive = (float)(params->limiter * drive),
    };
}

REALTIME static void advance_params(SceneSmoothing *smoothing, TickState *tick_state)
{
    SceneParams *params = &tick_state->params;
    const SpaceParams old_space = params->space;
    param_ramps_advance(smoothing->ramps, SCENE_PARAM_COUNT, params);
    report_params(smoothing->telemetry->params, smoothing->ramps, SCENE_PARAM_COUNT);
    tick_state->has_changed = params_differ(&old_space, &params->space, sizeof old_space);
    smoothing->master = master_of(&params->master);
    /* The predelay changes by crossfading, so smoothing would only make it stop at values in
     * between. */
    tick_state->reverb.predelay_seconds =
        ramp_unsmoothed_value(&smoothing->ramps[SCENE_PARAM_ID(reverb.predelay_seconds)].ramp);
}

REALTIME static void advance_listener(SceneSmoothing *smoothing, TickState *tick_state)
{
    MotionFlags unused;
    tick_state->has_changed |= rotation_ramp_advance(
        &smoothing->listener_rotation, &tick_state->rotation, &tick_state->rotation_motion_flags);
    tick_state->has_changed |=
        rotation_ramp_advance(&smoothing->hoa_rotation, &tick_state->hoa_rotation, &unused);
    tick_state->has_changed |= position_ramp_advance(&smoothing->listener, &tick_state->listener,
                                                     &tick_state->listener_motion_flags);
}

REALTIME static void advance_speakers(SceneSmoothing *smoothing, TickState *tick_state)
{
    const bool do_trims_move = smoothing->speakers.busy_ticks > 0;
    tick_state->speakers = speaker_smoothing_advance(&smoothing->speakers);
    for (size_t i = 0; i < MAX_OUTPUTS && do_trims_move; i++) {
        const Ramp *trim = &smoothing->speakers.ramps[i][TRIM_GAIN].ramp;
        struct TrimTelemetry *shared = &smoothing->telemetry->trims[i];
        REPORT(shared->lag_db, trim->value - trim->to);
        REPORT(shared->identity, smoothing->speakers.trims[i][TRIM_GAIN].identity);
    }
}

REALTIME const TickState *scene_smoothing_advance(SceneSmoothing *smoothing,
                                                  const InputStage *input_stage)
{
    TickState *tick_state = &smoothing->tick_state;
    if (tick_state->has_changed || tick_state->reverb.t60_has_changed) {
        smoothing->busy_ticks = fmax(smoothing->busy_ticks, JUMP_DETECTOR_MEMORY_TICKS);
    }
    const bool is_busy = smoothing->busy_ticks > 0;
    if (is_busy) {
        smoothing->busy_ticks--;
        advance_params(smoothing, tick_state);
        advance_listener(smoothing, tick_state);
        room_smoothing_advance(&smoothing->room, tick_state);
        advance_speakers(smoothing, tick_state);
    } else {
        tick_state->speakers.may_have_changed = false;
    }
    advance_sources(smoothing, input_stage, tick_state);
    if (is_busy || tick_state->has_changed) {
        telemetry_report_room(smoothing->telemetry, tick_state, smoothing->room.size.point);
    }
    smoothing->has_started = true;
    return tick_state;
}

REALTIME Master scene_smoothing_master(const SceneSmoothing *smoothing)
{
    return smoothing->master;
}

REALTIME bool scene_smoothing_is_muted(const SceneSmoothing *smoothing)
{
    return smoothing->ramps[SCENE_PARAM_ID(master.mute)].ramp.to > 0;
}
