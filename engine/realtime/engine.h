/* The audio thread's side of Recinto, with no JACK in it. This header is the whole of what passes
 * between the threads:
 *
 *   control -> audio   changes and their tracks (lanes.h), new parts (exchange.h), streams
 *                      (playback/players.h), spools to record into (capture.h), and the order to
 *                      fade out or in (an atomic)
 *   audio -> control   parts that are done with, receipts for changes, peaks (meters.h), places,
 *                      pitches and old tracks (telemetry.h), each file's place and end, and the
 *                      figures of EngineReport
 *
 * Sound passes to and from the disk's and the recordings' threads in spools
 * (soundfile/audio_fifo.h), and to and from the convolution's threads in blocks
 * (dsp/convolution/block_worker.h).
 */
#pragma once

#include "engine/playback/players.h"
#include "engine/realtime/capture.h"
#include "engine/realtime/event_queues.h"
#include "engine/realtime/graph_swap.h"
#include "engine/telemetry/meters.h"
#include "engine/telemetry/telemetry.h"

typedef struct Engine Engine;

typedef struct {
    uint64_t frames; /* processed since the start */
    float limiter_gain;
    bool has_faded_out;
    unsigned long dropouts;
    unsigned long late_batches;
    unsigned long underruns;
    unsigned long gaps;
    uint64_t played_until; /* the last frame in which a file ran */
} EngineReport;

/* It must be offered a rig, and sent every control but the dials, before it runs. NULL when out of
 * memory. */
Engine *engine_create(const Format *format, size_t change_capacity, const ObjectParams *defaults);

/* Only once the audio thread has stopped. */
void engine_destroy(Engine *engine);

/* ---- The audio thread ---- */

/* Takes any number of frames, and adds no latency. */
REALTIME void engine_process(Engine *engine, const Buffers *buffers, size_t frames);

/* Whether sound may be on its way, though the outputs are quiet. */
REALTIME bool engine_holds_sound(const Engine *engine);

/* ---- The control thread ---- */

/* Each of these says which of its parts are the control thread's. */
EventQueues *engine_event_queues(Engine *engine);
Players *engine_players(Engine *engine);
Captures *engine_captures(Engine *engine);
Meters *engine_meters(Engine *engine);
const Telemetry *engine_telemetry(const Engine *engine);

/* The engine takes what it can, to crossfade to it. True if that is all of the parts. */
bool engine_offer(Engine *engine, Components *components);

void engine_destroy_old_components(Engine *engine);

/* Of all outputs, and apart from the master gain. */
void engine_fade_out(Engine *engine);
void engine_fade_in(Engine *engine);

/* Before it first runs: has it take what it has been sent, which then holds from the first sample,
 * and so makes room for more. */
void engine_apply_initial_changes(Engine *engine);

/* Before it first runs: has it count on from `frame`, the start of a tick, and fade in. */
void engine_join_midway(Engine *engine, uint64_t frame);

/* ---- Either ---- */

REALTIME EngineReport engine_report(const Engine *engine);
