#include "daemon/engine/engine.h"

#include <stdatomic.h>

#include "base/ring.h"
#include "daemon/engine/motion.h"

static const double fade_out_seconds = 0.1;

enum {
    /* Old rigs are destroyed before each offer, so only the one that was then fading and the one
     * that was playing can come back before the next. */
    MOST_OLD_RIGS = 4
};

struct Engine {
    /* The audio thread's own. */
    Graph *graph;
    Motion *motion;
    size_t tick_frames;
    size_t tick_offset;
    float fade_out_gain;
    float fade_out_step;

    /* Shared. */
    size_t change_capacity;
    Ring *changes;
    Ring *new_rigs;
    Ring *old_rigs;
    atomic_bool should_fade_out;
    atomic_bool has_faded_out;
    _Atomic uint64_t frames;
    _Atomic float limiter_gain;
};

Engine *engine_create(Rig *rig, size_t change_capacity)
{
    const Format format = rig->format;
    Engine *engine = ALLOCATE(Engine, 1);
    if (engine == NULL) {
        rig_destroy(rig);
        return NULL;
    }
    engine->graph = graph_create(rig);
    engine->motion = motion_create(&format);
    engine->tick_frames = format.tick_frames;
    engine->fade_out_gain = 1;
    engine->fade_out_step =
        (float)((double)format.tick_frames / (fade_out_seconds * format.sample_rate));
    engine->change_capacity = change_capacity;
    engine->changes = ring_create(change_capacity, sizeof(Change));
    engine->new_rigs = ring_create(1, sizeof(Rig *));
    engine->old_rigs = ring_create(MOST_OLD_RIGS, sizeof(Rig *));
    engine->limiter_gain = 1;
    if (engine->graph == NULL || engine->motion == NULL || engine->changes == NULL ||
        engine->new_rigs == NULL || engine->old_rigs == NULL) {
        engine_destroy(engine);
        return NULL;
    }
    return engine;
}

static void destroy_rigs_in(Ring *ring)
{
    Rig *rig = NULL;
    while (ring != NULL && ring_read(ring, (void *)&rig)) {
        rig_destroy(rig);
    }
}

void engine_destroy(Engine *engine)
{
    if (engine == NULL) {
        return;
    }
    destroy_rigs_in(engine->new_rigs);
    destroy_rigs_in(engine->old_rigs);
    ring_destroy(engine->changes);
    ring_destroy(engine->new_rigs);
    ring_destroy(engine->old_rigs);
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
        motion_apply(engine->motion, &change);
    }
}

REALTIME static void exchange_rigs(Engine *engine)
{
    Rig *rig = graph_take_faded_rig(engine->graph);
    if (rig != NULL) {
        ring_write(engine->old_rigs, (void *)&rig, 1);
    }
    if (!graph_is_changing(engine->graph) && ring_read(engine->new_rigs, (void *)&rig)) {
        graph_change_rig(engine->graph, rig);
    }
}

REALTIME static void begin_tick(Engine *engine)
{
    take_changes(engine);
    exchange_rigs(engine);
    if (atomic_load_explicit(&engine->should_fade_out, memory_order_relaxed)) {
        engine->fade_out_gain = fmaxf(0, engine->fade_out_gain - engine->fade_out_step);
    }
    const Placement *placements = motion_advance(engine->motion);
    Master master = motion_master(engine->motion);
    master.gain *= engine->fade_out_gain;
    graph_aim(engine->graph, placements, master);
}

REALTIME static void report(Engine *engine, size_t frames)
{
    const bool has_faded_out = engine->fade_out_gain == 0 && graph_is_muted(engine->graph);
    atomic_store_explicit(&engine->has_faded_out, has_faded_out, memory_order_relaxed);
    atomic_store_explicit(&engine->limiter_gain, graph_limiter_gain(engine->graph),
                          memory_order_relaxed);
    atomic_fetch_add_explicit(&engine->frames, frames, memory_order_relaxed);
}

REALTIME void engine_process(Engine *engine, const Buffers *buffers, size_t frames)
{
    const FloatMode callers_mode = float_mode_flush_denormals();
    for (size_t done = 0; done < frames;) {
        if (engine->tick_offset == 0) {
            begin_tick(engine);
        }
        const size_t rest_of_tick = engine->tick_frames - engine->tick_offset;
        const size_t count = frames - done < rest_of_tick ? frames - done : rest_of_tick;
        graph_render(engine->graph, buffers, done,
                     (Span){engine->tick_offset, count, engine->tick_frames});
        engine->tick_offset = (engine->tick_offset + count) % engine->tick_frames;
        done += count;
    }
    report(engine, frames);
    float_mode_restore(callers_mode);
}

size_t engine_room_for_changes(const Engine *engine)
{
    return engine->change_capacity - ring_waiting(engine->changes);
}

void engine_send_changes(Engine *engine, const Change *changes, size_t count)
{
    ring_write(engine->changes, changes, count);
}

bool engine_offer_rig(Engine *engine, Rig *rig)
{
    engine_destroy_old_rigs(engine);
    return ring_write(engine->new_rigs, (void *)&rig, 1);
}

void engine_destroy_old_rigs(Engine *engine)
{
    destroy_rigs_in(engine->old_rigs);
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
    };
}
