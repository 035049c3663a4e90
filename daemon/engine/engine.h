/* The audio thread's side of Recinto, with no JACK in it. This header is the whole of what passes
 * between the threads:
 *
 *   control -> audio   changes, new parts (wait-free rings), the order to fade out (an atomic)
 *   audio -> control   parts that are done with (a ring), the figures of EngineReport (atomics)
 *   audio <-> the convolution reverb's threads: blocks of sound (dsp/convolution/block_worker.h)
 */
#pragma once

#include "config/change.h"
#include "daemon/engine/exchange.h"

typedef struct Engine Engine;

typedef struct {
    uint64_t frames; /* processed since the start */
    float limiter_gain;
    bool has_faded_out;
    unsigned long dropouts;
} EngineReport;

/* It must be offered a rig, and sent every control, before it runs. NULL when out of memory. */
Engine *engine_create(const Format *format, size_t change_capacity);

/* Only once the audio thread has stopped. */
void engine_destroy(Engine *engine);

/* ---- The audio thread ---- */

/* Takes any number of frames, and adds no latency. */
REALTIME void engine_process(Engine *engine, const Buffers *buffers, size_t frames);

/* Whether sound may be on its way, though the outputs are quiet. */
REALTIME bool engine_holds_sound(const Engine *engine);

/* ---- The control thread ---- */

/* How many changes engine_send_changes() has room for. */
size_t engine_room_for_changes(const Engine *engine);

/* They all take effect in the same tick. */
void engine_send_changes(Engine *engine, const Change *changes, size_t count);

/* The engine takes what it can, to crossfade to it. True if that is all of the parts. */
bool engine_offer(Engine *engine, Parts *parts);

void engine_destroy_old_parts(Engine *engine);

/* For good: there is no way back. */
void engine_fade_out(Engine *engine);

EngineReport engine_report(const Engine *engine);
