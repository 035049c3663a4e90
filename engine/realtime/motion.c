#include "engine/realtime/motion.h"

#include <string.h>

#include "dsp/core/source_partition.h"
#include "dsp/graph/limiter.h"
#include "engine/automation/automation.h"
#include "engine/smoothing/room_motion.h"
#include "engine/smoothing/source_motion.h"
#include "engine/smoothing/speaker_motion.h"
#include "engine/smoothing/turn.h"

static const double dim_db = -20;
static const double full_widening = 100;

struct Motion {
    double ticks_per_second;
    bool has_started;
    TickState tick_state;
    Master master;
    /* Until then a control that is not a source's may be moving. */
    double busy_ticks;

    size_t source_count;
    SourceMotion *sources;
    Emitter *emitters;
    bool *is_resting; /* for each source: it can be left alone until it is sent something */
    ThreadPool *pool;
    Automation *automation;
    Telemetry *telemetry;
    size_t solo_count;
    Ramp soloing; /* 1 while any source is soloed */

    Mover listener;
    Turn listener_rotation;
    Turn hoa_rotation;
    Ramp blur;
    Ramp headphones_gain_db;
    Ramp widen;

    RoomMotion room;
    SpeakerMotion speakers;

    Ramp master_gain_db;
    Ramp master_mute;
    Ramp master_dim;
    Ramp limiter;
    Ramp ceiling_db;
};

Motion *motion_create(const Format *format, const ObjectParams *defaults, Telemetry *telemetry)
{
    Motion *motion = ALLOCATE(Motion, 1);
    if (motion == NULL) {
        return NULL;
    }
    motion->ticks_per_second = format->sample_rate / (double)format->tick_frames;
    motion->source_count = format->source_count;
    motion->sources = ALLOCATE(SourceMotion, format->source_count);
    motion->emitters = ALLOCATE(Emitter, format->source_count);
    motion->is_resting = ALLOCATE(bool, format->source_count);
    motion->pool = format->pool;
    motion->tick_state.emitters = motion->emitters;
    motion->listener_rotation = NO_TURN;
    motion->hoa_rotation = NO_TURN;
    motion->telemetry = telemetry;
    if (motion->sources != NULL) {
        motion->automation = automation_create(format, motion->sources, defaults, telemetry);
    }
    if (motion->automation == NULL || motion->emitters == NULL || motion->is_resting == NULL) {
        motion_destroy(motion);
        return NULL;
    }
    return motion;
}

void motion_destroy(Motion *motion)
{
    if (motion != NULL) {
        automation_destroy(motion->automation);
        free(motion->sources);
        free(motion->emitters);
        free(motion->is_resting);
        free(motion);
    }
}

REALTIME static void count_solo(Motion *motion, const Change *change, Pace pace)
{
    motion->solo_count += change->values[0] > 0 ? 1 : 0;
    motion->solo_count -= motion->sources[change->index].solo.to > 0 ? 1 : 0;
    ramp_go(&motion->soloing, motion->solo_count > 0 ? 1 : 0, pace);
}

REALTIME static Ramp *plain_ramp(Motion *motion, Control control)
{
    Ramp *const ramps[CONTROL_COUNT] = {
        [CONTROL_MASTER_GAIN] = &motion->master_gain_db,
        [CONTROL_MASTER_MUTE] = &motion->master_mute,
        [CONTROL_MASTER_DIM] = &motion->master_dim,
        [CONTROL_LIMITER] = &motion->limiter,
        [CONTROL_BLUR] = &motion->blur,
        [CONTROL_HEADPHONES_GAIN] = &motion->headphones_gain_db,
        [CONTROL_WIDEN] = &motion->widen,
        [CONTROL_CEILING] = &motion->ceiling_db,
    };
    return ramps[control];
}

REALTIME void motion_apply(Motion *motion, const Change *change)
{
    const Control control = change->control;
    const bool is_opening = !motion->has_started && !change->is_glide;
    const double ticks = is_opening ? 0 : (double)change->seconds * motion->ticks_per_second;
    const Pace pace = {ticks, change->is_glide, is_opening, (double)change->offset_ticks};

    if (control < SOURCE_CONTROL_COUNT && change->index < FIRST_GROUP) {
        motion->is_resting[change->index] = false;
    } else {
        motion->busy_ticks = fmax(motion->busy_ticks, ticks + GAIT_MEMORY_TICKS);
    }
    if (control == CONTROL_SOLO) {
        count_solo(motion, change, pace);
    }
    if (control_is_among(control, CONTROL_FIRST_COORDINATE, 3) ||
        (control >= FIRST_OBJECT_CONTROL && control < SOURCE_CONTROL_COUNT)) {
        automation_apply(motion->automation, change, pace);
    } else if (control < SOURCE_CONTROL_COUNT) {
        source_motion_apply(&motion->sources[change->index], change, pace);
    } else if (control >= FIRST_ROOM_CONTROL) {
        room_motion_apply(&motion->room, change, pace);
    } else if (control >= FIRST_SPEAKER_CONTROL) {
        speaker_motion_apply(&motion->speakers, change, pace);
    } else if (control_is_among(control, CONTROL_LISTENER_X, 3)) {
        mover_go(&motion->listener, control - CONTROL_LISTENER_X, change, pace);
    } else if (control == CONTROL_LISTENER_ROTATION) {
        turn_go(&motion->listener_rotation, change, pace);
    } else if (control == CONTROL_FINISH_JUMPS) {
        automation_finish_jumps(motion->automation, pace);
    } else if (control == CONTROL_MARK) {
        automation_mark(motion->automation);
    } else if (control == CONTROL_HOA_ROTATION) {
        turn_go(&motion->hoa_rotation, change, pace);
    } else {
        ramp_go(plain_ramp(motion, control), (double)change->values[0], pace);
    }
}

REALTIME static void advance_viewpoint(Motion *motion, TickState *tick_state)
{
    MotionFlags unused;
    ramp_advance(&motion->blur);
    bool has_changed = tick_state->blur != motion->blur.value;
    tick_state->blur = motion->blur.value;
    has_changed |= turn_advance(&motion->listener_rotation, &tick_state->rotation,
                                &tick_state->rotation_motion_flags);
    has_changed |= turn_advance(&motion->hoa_rotation, &tick_state->hoa_rotation, &unused);
    has_changed |=
        mover_advance(&motion->listener, &tick_state->listener, &tick_state->listener_motion_flags);
    tick_state->has_changed = has_changed;
}

REALTIME static HeadphoneSettings advance_headphones(Motion *motion)
{
    ramp_advance_level(&motion->headphones_gain_db);
    ramp_advance(&motion->widen);
    return (HeadphoneSettings){(float)amplitude_of(motion->headphones_gain_db.value),
                               (float)(motion->widen.value / full_widening)};
}

typedef struct {
    Motion *motion;
    bool soloing_moves;
} Advance;

REALTIME static void advance_source(const Advance *advance, size_t number)
{
    Motion *motion = advance->motion;
    SourceMotion *source = &motion->sources[number];
    Emitter *emitter = &motion->emitters[number];
    const bool is_busy = source->busy_ticks > 0;
    source_motion_advance(source, motion->soloing.value, advance->soloing_moves, emitter);
    if (is_busy) {
        TELL(motion->telemetry->sources[number].gain_db, source->gain_db.value);
        TELL(motion->telemetry->sources[number].send_db, source->send_db.value);
    }
    if (emitter->has_changed && !automation_moves(motion->automation, number)) {
        telemetry_tell_source(motion->telemetry, number, emitter, source->position.point);
    }
    const bool rests = !emitter->has_changed && gait_is_at_rest(&source->position.gait);
    if (motion->is_resting[number] != rests) {
        motion->is_resting[number] = rests;
    }
}

REALTIME static void advance_task(void *context, PoolTask task)
{
    const Advance *advance = context;
    const Motion *motion = advance->motion;
    const SourcePartition partition = source_partition_of(task, motion->source_count);
    for (size_t i = 0; i < partition.count; i++) {
        const size_t number = source_partition_source(partition, i);
        if (!motion->is_resting[number] || advance->soloing_moves ||
            automation_moves(motion->automation, number)) {
            advance_source(advance, number);
        }
    }
}

REALTIME static bool do_all_rest(const Motion *motion)
{
    return memchr(motion->is_resting, false, motion->source_count) == NULL;
}

REALTIME static void advance_sources(Motion *motion, const InputStage *input_stage,
                                     TickState *tick_state)
{
    const bool soloing_moves = ramp_advance(&motion->soloing);
    /* The treatments are the last tick's. Whatever wakes a source for one also stirs it. */
    tick_state->do_emitters_rest =
        !soloing_moves && tick_state->processor_count == 0 && do_all_rest(motion);
    if (!tick_state->do_emitters_rest) {
        thread_pool_run(motion->pool, advance_task, &(Advance){motion, soloing_moves});
    }
    const Vector room_size = automation_advance(motion->automation, input_stage, motion->emitters,
                                                motion->room.size.point, tick_state);
    room_motion_resize(&motion->room, room_size, tick_state);
}

REALTIME static void tell_gains(const Motion *motion, bool have_trims_moved)
{
    Telemetry *telemetry = motion->telemetry;
    TELL(telemetry->master_gain_db, motion->master_gain_db.value);
    TELL(telemetry->headphones_gain_db, motion->headphones_gain_db.value);
    TELL(telemetry->reverb_gain_db, motion->room.gain_db.value);
    for (size_t i = 0; i < MAX_OUTPUTS && have_trims_moved; i++) {
        const Ramp *trim = &motion->speakers.ramps[i][TRIM_GAIN];
        TELL(telemetry->trims[i].lag_db, trim->value - trim->to);
        TELL(telemetry->trims[i].identity, motion->speakers.trims[i][TRIM_GAIN].identity);
    }
}

REALTIME static Master master_of(const Motion *motion)
{
    const double level_db = motion->master_gain_db.value;
    const double dimmed = amplitude_of(motion->master_dim.value * dim_db);
    const double drive = limiter_drive_for(amplitude_of(motion->ceiling_db.value));
    return (Master){
        .gain = (float)(amplitude_of(level_db) * dimmed * (1 - motion->master_mute.value)),
        .limiter_drive = (float)(motion->limiter.value * drive),
    };
}

/* All but the sources. */
REALTIME static void advance_listener_and_room(Motion *motion)
{
    ramp_advance_level(&motion->master_gain_db);
    ramp_advance(&motion->master_mute);
    ramp_advance(&motion->master_dim);
    ramp_advance(&motion->limiter);
    ramp_advance(&motion->ceiling_db);
    motion->master = master_of(motion);
    advance_viewpoint(motion, &motion->tick_state);
    room_motion_advance(&motion->room, &motion->tick_state);

    const bool do_trims_move = motion->speakers.busy_ticks > 0;
    motion->tick_state.speakers = speaker_motion_advance(&motion->speakers);
    motion->tick_state.headphones = advance_headphones(motion);
    tell_gains(motion, do_trims_move);
}

REALTIME const TickState *motion_advance(Motion *motion, const InputStage *input_stage)
{
    TickState *tick_state = &motion->tick_state;
    if (tick_state->has_changed || tick_state->reverb.t60_has_changed) {
        motion->busy_ticks = fmax(motion->busy_ticks, GAIT_MEMORY_TICKS);
    }
    const bool is_busy = motion->busy_ticks > 0;
    if (is_busy) {
        motion->busy_ticks--;
        advance_listener_and_room(motion);
    } else {
        tick_state->speakers.may_have_changed = false;
    }
    advance_sources(motion, input_stage, tick_state);
    if (is_busy || tick_state->has_changed) {
        telemetry_tell_room(motion->telemetry, tick_state, motion->room.size.point);
    }
    motion->has_started = true;
    return tick_state;
}

REALTIME Master motion_master(const Motion *motion)
{
    return motion->master;
}

REALTIME bool motion_is_muted(const Motion *motion)
{
    return motion->master_mute.to > 0;
}
