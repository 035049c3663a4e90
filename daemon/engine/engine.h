/* The audio thread's side of Recinto, with no JACK in it. This header is the whole of what passes
 * between the threads:
 *
 *   control -> audio   changes, new rigs (wait-free rings), the order to fade out (an atomic)
 *   audio -> control   rigs that have faded out (a ring), the figures of EngineReport (atomics)
 */
#pragma once

#include "config/change.h"
#include "dsp/graph.h"

typedef struct Engine Engine;

typedef struct {
    uint64_t frames; /* processed since the start */
    float limiter_gain;
    bool has_faded_out;
} EngineReport;

/* Takes the rig, also on failure. NULL when out of memory. */
Engine *engine_create(Rig *rig, size_t change_capacity);

/* Only once the audio thread has stopped. */
void engine_destroy(Engine *engine);

/* ---- The audio thread ---- */

/* Takes any number of frames, and adds no latency. */
REALTIME void engine_process(Engine *engine, const Buffers *buffers, size_t frames);

/* ---- The control thread ---- */

/* How many changes engine_send_changes() has room for. */
size_t engine_room_for_changes(const Engine *engine);

/* They all take effect in the same tick. */
void engine_send_changes(Engine *engine, const Change *changes, size_t count);

/* True if the engine has taken the rig, to crossfade to it. False if it still has one waiting. */
bool engine_offer_rig(Engine *engine, Rig *rig);

void engine_destroy_old_rigs(Engine *engine);

/* For good: there is no way back. */
void engine_fade_out(Engine *engine);

EngineReport engine_report(const Engine *engine);
