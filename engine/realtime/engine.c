#include "engine/realtime/engine.h"

#include <stdatomic.h>

#include "base/os/cpu.h"
#include "engine/realtime/panic.h"
#include "engine/realtime/scene_smoothing.h"

static const double fade_out_seconds = 0.1;
static const double fade_in_seconds = 0.5;

struct Engine {
    /* Only the audio thread uses these fields. */
    Graph *graph;
    SceneSmoothing *smoothing;
    ThreadPool *pool;
    size_t tick_frames;
    size_t tick_offset;
    float fade_gain;
    float fade_out_step, fade_in_step;
    bool has_started;
    Panic panic;
    HostTiming host_timing;

    /* The audio thread shares these fields with the control thread. */
    EventQueues queues;
    Players players;
    Captures captures;
    Meters meters;
    Telemetry telemetry;
    GraphSwap graph_swap;
    atomic_bool should_fade_out;
    atomic_bool has_faded_out;
    atomic_ulong dropouts;
    _Atomic uint64_t frames;
    _Atomic float limiter_gain;
};

Engine *engine_create(const EngineFormat *format, size_t change_capacity,
                      const ObjectParams *defaults)
{
    Engine *engine = ALLOCATE(Engine, 1);
    if (engine == NULL) {
        return NULL;
    }
    engine->graph = graph_create(format);
    engine->smoothing = scene_smoothing_create(format, defaults, &engine->telemetry);
    engine->pool = format->pool;
    engine->tick_frames = format->tick_frames;
    const double tick_seconds = (double)format->tick_frames / format->sample_rate;
    engine->fade_gain = 1;
    engine->fade_out_step = (float)(tick_seconds / fade_out_seconds);
    engine->fade_in_step = (float)(tick_seconds / fade_in_seconds);
    engine->limiter_gain = 1;
    if (!graph_swap_allocate(&engine->graph_swap, format->source_count) || engine->graph == NULL ||
        engine->smoothing == NULL || !event_queues_allocate(&engine->queues, change_capacity) ||
        !players_allocate(&engine->players, format)) {
        engine_destroy(engine);
        return NULL;
    }
    return engine;
}

void engine_destroy(Engine *engine)
{
    if (engine == NULL) {
        return;
    }
    graph_swap_release(&engine->graph_swap);
    event_queues_release(&engine->queues);
    players_release(&engine->players);
    scene_smoothing_destroy(engine->smoothing);
    telemetry_free_keyframes(&engine->telemetry);
    graph_destroy(engine->graph);
    free(engine);
}

REALTIME static void apply_change(void *context, const Change *change)
{
    Engine *engine = context;
    switch (change->kind) {
    case CHANGE_STREAM:
    case CHANGE_PLAY:
    case CHANGE_LOOP:
        players_apply(&engine->players, change);
        break;
    case CHANGE_CAPTURE:
        captures_apply(&engine->captures, change->index, change->capture);
        break;
    case CHANGE_PANIC:
        if (engine->has_started) {
            panic_start(&engine->panic);
        }
        break;
    default:
        scene_smoothing_apply(engine->smoothing, change);
        break;
    }
}

REALTIME static void advance_fade(Engine *engine)
{
    if (atomic_load_explicit(&engine->should_fade_out, memory_order_relaxed)) {
        engine->fade_gain = fmaxf(0, engine->fade_gain - engine->fade_out_step);
    } else if (engine->has_started) {
        /* The fade-in skips the first tick, whose gain applies from its first sample. */
        engine->fade_gain = fminf(1, engine->fade_gain + engine->fade_in_step);
    }
}

REALTIME static void receive_updates(Engine *engine, uint64_t frame)
{
    event_queues_deliver(&engine->queues, frame, apply_change, engine);
    players_update(&engine->players, !engine->has_started);
    graph_swap_run(&engine->graph_swap, engine->graph);
}

void engine_apply_initial_changes(Engine *engine)
{
    receive_updates(engine, 0);
}

REALTIME static void begin_tick(Engine *engine, uint64_t frame)
{
    receive_updates(engine, frame);
    advance_fade(engine);
    const TickState *tick_state =
        scene_smoothing_advance(engine->smoothing, &graph_inputs(engine->graph)->input_stage);
    Master master = scene_smoothing_master(engine->smoothing);
    master.input_gain =
        panic_advance(&engine->panic, engine->graph, scene_smoothing_is_muted(engine->smoothing));
    master.gain *= engine->fade_gain * master.input_gain;
    graph_update(engine->graph, tick_state, master);
    engine->has_started = true;
}

REALTIME static void report(Engine *engine, size_t frames)
{
    const bool has_faded_out = engine->fade_gain == 0 && graph_is_muted(engine->graph);
    atomic_store_explicit(&engine->has_faded_out, has_faded_out, memory_order_relaxed);
    atomic_store_explicit(&engine->limiter_gain, graph_limiter_gain(engine->graph),
                          memory_order_relaxed);
    atomic_store_explicit(&engine->dropouts, engine->host_timing.dropouts, memory_order_relaxed);
    atomic_fetch_add_explicit(&engine->frames, frames, memory_order_relaxed);
}

REALTIME void engine_process(Engine *engine, const Buffers *buffers, size_t frames)
{
    const FloatMode callers_mode = float_mode_flush_denormals();
    thread_pool_wake(engine->pool);
    engine->host_timing.period = buffers->is_live ? frames : SIZE_MAX;
    const uint64_t first_frame = atomic_load_explicit(&engine->frames, memory_order_relaxed);
    for (size_t done = 0; done < frames;) {
        if (engine->tick_offset == 0) {
            begin_tick(engine, first_frame + done);
        }
        const size_t rest_of_tick = engine->tick_frames - engine->tick_offset;
        const size_t count = smaller(frames - done, rest_of_tick);
        const Span span = {engine->tick_offset, count, engine->tick_frames};
        const float *const *played = players_render(&engine->players, first_frame + done, span);
        graph_render(engine->graph, buffers, done, played, &engine->host_timing, span);
        captures_write(&engine->captures, buffers, done, count);
        engine->tick_offset = (engine->tick_offset + count) % engine->tick_frames;
        done += count;
    }
    if (buffers->is_live) {
        thread_pool_let_sleep(engine->pool);
    }
    meters_update(&engine->meters, graph_inputs(engine->graph), buffers, frames);
    report(engine, frames);
    float_mode_restore(callers_mode);
}

REALTIME bool engine_holds_sound(const Engine *engine)
{
    return graph_holds_sound(engine->graph);
}

EventQueues *engine_event_queues(Engine *engine)
{
    return &engine->queues;
}

Players *engine_players(Engine *engine)
{
    return &engine->players;
}

Captures *engine_captures(Engine *engine)
{
    return &engine->captures;
}

Meters *engine_meters(Engine *engine)
{
    return &engine->meters;
}

const Telemetry *engine_telemetry(const Engine *engine)
{
    return &engine->telemetry;
}

bool engine_offer(Engine *engine, Components *components)
{
    return graph_swap_offer(&engine->graph_swap, components);
}

void engine_destroy_old_components(Engine *engine)
{
    graph_swap_destroy_old(&engine->graph_swap);
    telemetry_free_keyframes(&engine->telemetry);
}

void engine_fade_out(Engine *engine)
{
    atomic_store_explicit(&engine->should_fade_out, true, memory_order_relaxed);
}

void engine_fade_in(Engine *engine)
{
    atomic_store_explicit(&engine->should_fade_out, false, memory_order_relaxed);
}

void engine_join_midway(Engine *engine, uint64_t frame)
{
    engine->frames = frame;
    engine->fade_gain = 0;
}

REALTIME EngineReport engine_report(const Engine *engine)
{
    return (EngineReport){
        .frames = atomic_load_explicit(&engine->frames, memory_order_relaxed),
        .limiter_gain = atomic_load_explicit(&engine->limiter_gain, memory_order_relaxed),
        .has_faded_out = atomic_load_explicit(&engine->has_faded_out, memory_order_relaxed),
        .dropouts = atomic_load_explicit(&engine->dropouts, memory_order_relaxed),
        .late_batches = engine->queues.late_count,
        .underruns = engine->players.underruns,
        .gaps = engine->captures.gaps,
        .played_until = engine->players.played_until,
    };
}
