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
static const double full_widening = 100;

struct SceneSmoothing {
    double ticks_per_second;
    bool has_started;
    TickState tick_state;
    Master master;
    /* A control that does not belong to a source may be moving for this many more ticks. */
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

    PositionRamp listener;
    RotationRamp listener_rotation;
    RotationRamp hoa_rotation;
    Ramp blur;
    Ramp headphones_gain_db;
    Ramp widen;

    RoomSmoothing room;
    SpeakerSmoothing speakers;

    Ramp master_gain_db;
    Ramp master_mute;
    Ramp master_dim;
    Ramp limiter;
    Ramp ceiling_db;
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

REALTIME static void count_solo(SceneSmoothing *smoothing, const Change *change, RampTime ramp_time)
{
    smoothing->solo_count += change->values[0] > 0 ? 1 : 0;
    smoothing->solo_count -= smoothing->sources[change->index].solo.to > 0 ? 1 : 0;
    ramp_to(&smoothing->soloing, smoothing->solo_count > 0 ? 1 : 0, ramp_time);
}

REALTIME static Ramp *plain_ramp(SceneSmoothing *smoothing, ControlId control)
{
    Ramp *const ramps[CONTROL_COUNT] = {
        [CONTROL_MASTER_GAIN] = &smoothing->master_gain_db,
        [CONTROL_MASTER_MUTE] = &smoothing->master_mute,
        [CONTROL_MASTER_DIM] = &smoothing->master_dim,
        [CONTROL_LIMITER] = &smoothing->limiter,
        [CONTROL_BLUR] = &smoothing->blur,
        [CONTROL_HEADPHONES_GAIN] = &smoothing->headphones_gain_db,
        [CONTROL_WIDEN] = &smoothing->widen,
        [CONTROL_CEILING] = &smoothing->ceiling_db,
    };
    return ramps[control];
}

REALTIME void scene_smoothing_apply(SceneSmoothing *smoothing, const Change *change)
{
    const ControlId control = change->control;
    const bool is_initial = !smoothing->has_started && !change->is_glide;
    const double ticks = is_initial ? 0 : (double)change->seconds * smoothing->ticks_per_second;
    const RampTime ramp_time = {ticks, change->is_glide, is_initial, (double)change->offset_ticks};

    if (control < SOURCE_CONTROL_COUNT && change->index < FIRST_GROUP) {
        smoothing->is_resting[change->index] = false;
    } else {
        smoothing->busy_ticks = fmax(smoothing->busy_ticks, ticks + JUMP_DETECTOR_MEMORY_TICKS);
    }
    if (control == CONTROL_SOLO) {
        count_solo(smoothing, change, ramp_time);
    }
    if (control_is_among(control, CONTROL_FIRST_COORDINATE, 3) ||
        (control >= FIRST_OBJECT_CONTROL && control < SOURCE_CONTROL_COUNT)) {
        automation_apply(smoothing->automation, change, ramp_time);
    } else if (control < SOURCE_CONTROL_COUNT) {
        source_smoothing_apply(&smoothing->sources[change->index], change, ramp_time);
    } else if (control >= FIRST_ROOM_CONTROL) {
        room_smoothing_apply(&smoothing->room, change, ramp_time);
    } else if (control >= FIRST_SPEAKER_CONTROL) {
        speaker_smoothing_apply(&smoothing->speakers, change, ramp_time);
    } else if (control_is_among(control, CONTROL_LISTENER_X, 3)) {
        position_ramp_to(&smoothing->listener, control - CONTROL_LISTENER_X, change, ramp_time);
    } else if (control == CONTROL_LISTENER_ROTATION) {
        rotation_ramp_to(&smoothing->listener_rotation, change, ramp_time);
    } else if (control == CONTROL_FINISH_JUMPS) {
        automation_finish_jumps(smoothing->automation, ramp_time);
    } else if (control == CONTROL_MARK) {
        automation_mark(smoothing->automation);
    } else if (control == CONTROL_HOA_ROTATION) {
        rotation_ramp_to(&smoothing->hoa_rotation, change, ramp_time);
    } else {
        ramp_to(plain_ramp(smoothing, control), (double)change->values[0], ramp_time);
    }
}

REALTIME static void advance_listener(SceneSmoothing *smoothing, TickState *tick_state)
{
    MotionFlags unused;
    ramp_advance(&smoothing->blur);
    bool has_changed = tick_state->blur != smoothing->blur.value;
    tick_state->blur = smoothing->blur.value;
    has_changed |= rotation_ramp_advance(&smoothing->listener_rotation, &tick_state->rotation,
                                         &tick_state->rotation_motion_flags);
    has_changed |=
        rotation_ramp_advance(&smoothing->hoa_rotation, &tick_state->hoa_rotation, &unused);
    has_changed |= position_ramp_advance(&smoothing->listener, &tick_state->listener,
                                         &tick_state->listener_motion_flags);
    tick_state->has_changed = has_changed;
}

REALTIME static HeadphoneSettings advance_headphones(SceneSmoothing *smoothing)
{
    ramp_advance_level(&smoothing->headphones_gain_db);
    ramp_advance(&smoothing->widen);
    return (HeadphoneSettings){(float)amplitude_of(smoothing->headphones_gain_db.value),
                               (float)(smoothing->widen.value / full_widening)};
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
        REPORT(smoothing->telemetry->sources[number].gain_db, source->gain_db.value);
        REPORT(smoothing->telemetry->sources[number].send_db, source->send_db.value);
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
    room_smoothing_resize(&smoothing->room, room_size, tick_state);
}

REALTIME static void report_gains(const SceneSmoothing *smoothing, bool have_trims_moved)
{
    Telemetry *telemetry = smoothing->telemetry;
    REPORT(telemetry->master_gain_db, smoothing->master_gain_db.value);
    REPORT(telemetry->headphones_gain_db, smoothing->headphones_gain_db.value);
    REPORT(telemetry->reverb_gain_db, smoothing->room.gain_db.value);
    for (size_t i = 0; i < MAX_OUTPUTS && have_trims_moved; i++) {
        const Ramp *trim = &smoothing->speakers.ramps[i][TRIM_GAIN];
        REPORT(telemetry->trims[i].lag_db, trim->value - trim->to);
        REPORT(telemetry->trims[i].identity, smoothing->speakers.trims[i][TRIM_GAIN].identity);
    }
}

REALTIME static Master master_of(const SceneSmoothing *smoothing)
{
    const double level_db = smoothing->master_gain_db.value;
    const double dimmed = amplitude_of(smoothing->master_dim.value * dim_db);
    const double drive = limiter_drive_for(amplitude_of(smoothing->ceiling_db.value));
    return (Master){
        .gain = (float)(amplitude_of(level_db) * dimmed * (1 - smoothing->master_mute.value)),
        .limiter_drive = (float)(smoothing->limiter.value * drive),
    };
}

/* Advances everything except the sources. */
REALTIME static void advance_global_controls(SceneSmoothing *smoothing)
{
    ramp_advance_level(&smoothing->master_gain_db);
    ramp_advance(&smoothing->master_mute);
    ramp_advance(&smoothing->master_dim);
    ramp_advance(&smoothing->limiter);
    ramp_advance(&smoothing->ceiling_db);
    smoothing->master = master_of(smoothing);
    advance_listener(smoothing, &smoothing->tick_state);
    room_smoothing_advance(&smoothing->room, &smoothing->tick_state);

    const bool do_trims_move = smoothing->speakers.busy_ticks > 0;
    smoothing->tick_state.speakers = speaker_smoothing_advance(&smoothing->speakers);
    smoothing->tick_state.headphones = advance_headphones(smoothing);
    report_gains(smoothing, do_trims_move);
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
        advance_global_controls(smoothing);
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
    return smoothing->master_mute.to > 0;
}
