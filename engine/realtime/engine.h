/* The engine is the audio thread's side of Recinto, and does not depend on JACK. This header covers
 * everything that passes between the threads:
 *
 *   control -> audio   changes and their keyframes (event_queues.h), new components
 *                      (graph_swap.h), streams (engine/playback/players.h), audio FIFOs to record
 *                      into (capture.h), and the request to fade out or in (an atomic flag)
 *   audio -> control   old components, receipts for changes, peaks (engine/telemetry/meters.h),
 *                      positions, pitches and old keyframes (engine/telemetry/telemetry.h), each
 *                      file's playback position and end, and the numbers in EngineReport
 *
 * Sound passes from the disk thread and to the recording threads through audio FIFOs
 * (soundfile/audio_fifo.h). It passes to and from the convolution threads in blocks
 * (dsp/convolution/block_worker.h). */
#pragma once

#include "engine/playback/players.h"
#include "engine/realtime/capture.h"
#include "engine/realtime/event_queues.h"
#include "engine/realtime/graph_swap.h"
#include "engine/telemetry/meters.h"
#include "engine/telemetry/telemetry.h"

typedef struct Engine Engine;

typedef struct {
    uint64_t frames; /* Counts the frames processed since the start. */
    float limiter_gain;
    bool has_faded_out;
    unsigned long dropouts;
    unsigned long late_batches;
    unsigned long underruns;
    unsigned long gaps;
    uint64_t played_until; /* A file has played up to this frame. */
} EngineReport;

/* Before the engine runs, offer it a rig and send it every value except the object params.
 * Returns NULL when out of memory. */
Engine *engine_create(const EngineFormat *format, size_t change_capacity,
                      const ObjectParams *defaults);

/* Call this only once the audio thread has stopped. */
void engine_destroy(Engine *engine);

/* ---- The audio thread ---- */

/* Processes any number of frames, and adds no latency. */
REALTIME void engine_process(Engine *engine, const Buffers *buffers, size_t frames);

/* Returns true if sound may still be inside the engine, even though the outputs are quiet. */
REALTIME bool engine_holds_sound(const Engine *engine);

/* ---- The control thread ---- */

/* The header of each of these types says what the control thread may use. */
EventQueues *engine_event_queues(Engine *engine);
Players *engine_players(Engine *engine);
Captures *engine_captures(Engine *engine);
Meters *engine_meters(Engine *engine);
const Telemetry *engine_telemetry(const Engine *engine);

/* The engine takes the components that it has space for, and crossfades to them. Returns true if it
 * took them all. */
bool engine_offer(Engine *engine, Components *components);

void engine_destroy_old_components(Engine *engine);

/* These fade all outputs, independently of the master gain. */
void engine_fade_out(Engine *engine);
void engine_fade_in(Engine *engine);

/* Makes the engine apply the changes that it has been sent, which frees space in the event queues.
 * The changes hold from the first sample. Call this only before the engine first runs. */
void engine_apply_initial_changes(Engine *engine);

/* Makes the engine count its frames from `frame`, which must be the start of a tick, and fade in.
 * Call this only before the engine first runs. */
void engine_join_midway(Engine *engine, uint64_t frame);

/* ---- Either thread ---- */

REALTIME EngineReport engine_report(const Engine *engine);
