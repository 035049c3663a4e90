/* This is the first part of the graph. It sanitises the sources' signals, runs them through the
 * input stage, and writes them to their propagation delays. */
#pragma once

#include "dsp/core/bus.h"
#include "dsp/graph/input_stage.h"
#include "dsp/room/propagation_delay.h"

typedef struct {
    EngineFormat format;
    Bus bus;
    SourceSignal *source_signals;
    InputStage input_stage;
    /* A longer delay fills beside the delay in use, and takes over once it reaches as far back. So
     * nothing is ever copied, and no tap reads a discontinuity. */
    PropagationDelay **longer_delays;
    size_t delayed_count; /* Counts the sources up to the last one that has a propagation delay. */
    /* This is in the external format, with as many channels as the host has. */
    Bus ambisonic;
    Fader gain;
    float *peaks; /* Holds each source's peak, before `gain`, since the peaks were last cleared. */
} Inputs;

/* Returns false when out of memory. Call inputs_release() in either case. It also destroys the
 * propagation delays. */
bool inputs_allocate(Inputs *inputs, const EngineFormat *format);
void inputs_release(Inputs *inputs);

/* The first function gives a source a delay, or a longer one if it has a delay already. The second
 * puts the longer delay into use once it has filled. Each returns a delay that is no longer needed,
 * or NULL. Call them between ticks. */
REALTIME PropagationDelay *inputs_add_delay(Inputs *inputs, size_t source,
                                            PropagationDelay *propagation);
REALTIME PropagationDelay *inputs_promote_delay(Inputs *inputs, size_t source);

/* Call this at the start of each tick. Everything before the first tick counts as silence, so at
 * that tick every delay counts as filled. */
REALTIME void inputs_update(Inputs *inputs, const TickState *tick_state, float gain, bool is_first);

/* Fills the source signals with one span, as the sum of the host's buffers and the file `playback`.
 * Both arrays have a pointer for each source, and any pointer may be NULL. The playback samples
 * begin at the span, not at `first_frame`. */
REALTIME void inputs_read(Inputs *inputs, const float *const *buffers, size_t first_frame,
                          const float *const *playback, Span span);

REALTIME void inputs_read_ambisonic(Inputs *inputs, const float *const *buffers, size_t count,
                                    size_t first_frame, Span span);

/* Returns true if an insert or a propagation delay holds sound that a path may still play. */
REALTIME bool inputs_hold_sound(const Inputs *inputs);

/* Works like delay_line_wipe(), on all inserts and propagation delays. */
REALTIME bool inputs_wipe(Inputs *inputs, size_t *budget_frames);
