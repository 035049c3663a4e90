/* The delay line of a source and the history of its positions. Delayed paths read them, for
 * reflections and for the Doppler effect. A worker creates a propagation delay, the audio thread
 * fills it, and the control thread destroys it. */
#pragma once

#include "dsp/core/delay_line.h"
#include "dsp/core/format.h"
#include "dsp/core/tick_state.h"

typedef struct {
    Vector position;
    bool has_jitter;
} PastPosition;

typedef struct {
    DelayLine sound;
    size_t longest_frames; /* The line is allocated for delays up to this length. */
    size_t filled_frames;  /* So far, the line has been filled for delays up to this length. */

    PastPosition *past_positions; /* This ring buffer holds one position for each tick. */
    size_t position_capacity;
    size_t newest;
    size_t valid_count; /* Counts the positions stored since the source last jumped. */
    size_t still_ticks;
} PropagationDelay;

/* The audio of a source, in the form in which the paths read it. */
typedef struct {
    const float *samples;          /* Holds the current span, or is NULL for silence. */
    PropagationDelay *propagation; /* This is NULL until something needs a delay. */
} SourceSignal;

/* Returns NULL when out of memory. */
PropagationDelay *propagation_delay_create(const EngineFormat *format, size_t longest_frames);
void propagation_delay_destroy(PropagationDelay *propagation);

/* Call this at the start of each tick. */
REALTIME void propagation_delay_add_position(PropagationDelay *propagation, const Emitter *emitter);

/* Pass NULL as `samples` to write silence. */
REALTIME void propagation_delay_write(PropagationDelay *propagation, const float *samples,
                                      Span span);

/* Returns where the source was `ticks_ago` ticks ago. For a time before its last jump, the result
 * is the position at which that jump ended. */
REALTIME PastPosition propagation_delay_position_at(const PropagationDelay *propagation,
                                                    double ticks_ago);
