#include "daemon/engine/engine.h"

#include <stdatomic.h>

#include "daemon/engine/motion.h"
#include "daemon/engine/panic.h"

static const double fade_out_seconds = 0.1;

struct Engine {
    /* The audio thread's own. */
    Graph *graph;
    Motion *motion;
    size_t tick_frames;
    size_t tick_offset;
    float fade_out_gain;
    float fade_out_step;
    bool has_started;
    Panic panic;
    Pacing pacing;

    /* Shared. */
    size_t change_capacity;
    Ring *changes;
    Exchange exchange;
    atomic_bool should_fade_out;
    atomic_bool has_faded_out;
    atomic_ulong dropouts;
    _Atomic uint64_t frames;
    _Atomic float limiter_gain;
};

Engine *engine_create(const Format *format, size_t change_capacity)
{
    Engine *engine = ALLOCATE(Engine, 1);
    if (engine == NULL) {
        return NULL;
    }
    engine->graph = graph_create(format);
    engine->motion = motion_create(format);
    engine->tick_frames = format->tick_frames;
    engine->fade_out_gain = 1;
    engine->fade_out_step =
        (float)((double)format->tick_frames / (fade_out_seconds * format->sample_rate));
    engine->change_capacity = change_capacity;
    engine->changes = ring_create(change_capacity, sizeof(Change));
    engine->limiter_gain = 1;
    if (!exchange_allocate(&engine->exchange, format->source_count) || engine->graph == NULL ||
        engine->motion == NULL || engine->changes == NULL) {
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
    exchange_release(&engine->exchange);
    ring_destroy(engine->changes);
    motion_destroy(engine->motion);
    graph_destroy(engine->graph);
    free(engine);
}

/* Only those that are there now, so that a flood cannot keep the callback from returning. */
REALTIME static void take_changes(Engine *engine)
{
    for (size_t count = ring_waiting(engine->changes); count > 0; count--) {
        Change change;
        ring_read(engine->changes, &change);
        if (change.control != CONTROL_PANIC) {
            motion_apply(engine->motion, &change);
        } else if (engine->has_started) {
            panic_start(&engine->panic);
        }
    }
}

REALTIME static void begin_tick(Engine *engine)
{
    take_changes(engine);
    exchange_run(&engine->exchange, engine->graph);
    if (atomic_load_explicit(&engine->should_fade_out, memory_order_relaxed)) {
        engine->fade_out_gain = fmaxf(0, engine->fade_out_gain - engine->fade_out_step);
    }
    const Scenery *scenery = motion_advance(engine->motion);
    Master master = motion_master(engine->motion);
    master.input_gain =
        panic_advance(&engine->panic, engine->graph, motion_is_muted(engine->motion));
    master.gain *= engine->fade_out_gain * master.input_gain;
    graph_aim(engine->graph, scenery, master);
    engine->has_started = true;
}

REALTIME static void report(Engine *engine, size_t frames)
{
    const bool has_faded_out = engine->fade_out_gain == 0 && graph_is_muted(engine->graph);
    atomic_store_explicit(&engine->has_faded_out, has_faded_out, memory_order_relaxed);
    atomic_store_explicit(&engine->limiter_gain, graph_limiter_gain(engine->graph),
                          memory_order_relaxed);
    atomic_store_explicit(&engine->dropouts, engine->pacing.dropouts, memory_order_relaxed);
    atomic_fetch_add_explicit(&engine->frames, frames, memory_order_relaxed);
}

REALTIME void engine_process(Engine *engine, const Buffers *buffers, size_t frames)
{
    const FloatMode callers_mode = float_mode_flush_denormals();
    engine->pacing.period = buffers->is_live ? frames : SIZE_MAX;
    for (size_t done = 0; done < frames;) {
        if (engine->tick_offset == 0) {
            begin_tick(engine);
        }
        const size_t rest_of_tick = engine->tick_frames - engine->tick_offset;
        const size_t count = smaller(frames - done, rest_of_tick);
        graph_render(engine->graph, buffers, done, &engine->pacing,
                     (Span){engine->tick_offset, count, engine->tick_frames});
        engine->tick_offset = (engine->tick_offset + count) % engine->tick_frames;
        done += count;
    }
    report(engine, frames);
    float_mode_restore(callers_mode);
}

REALTIME bool engine_holds_sound(const Engine *engine)
{
    return graph_holds_sound(engine->graph);
}

size_t engine_room_for_changes(const Engine *engine)
{
    return engine->change_capacity - ring_waiting(engine->changes);
}

void engine_send_changes(Engine *engine, const Change *changes, size_t count)
{
    ring_write(engine->changes, changes, count);
}

bool engine_offer(Engine *engine, Parts *parts)
{
    return exchange_offer(&engine->exchange, parts);
}

void engine_destroy_old_parts(Engine *engine)
{
    exchange_destroy_old(&engine->exchange);
}

void engine_fade_out(Engine *engine)
{
    atomic_store_explicit(&engine->should_fade_out, true, memory_order_relaxed);
}

EngineReport engine_report(const Engine *engine)
{
    return (EngineReport){
        .frames = atomic_load_explicit(&engine->frames, memory_order_relaxed),
        .limiter_gain = atomic_load_explicit(&engine->limiter_gain, memory_order_relaxed),
        .has_faded_out = atomic_load_explicit(&engine->has_faded_out, memory_order_relaxed),
        .dropouts = atomic_load_explicit(&engine->dropouts, memory_order_relaxed),
    };
}
