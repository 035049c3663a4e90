/* What a source has played and where it has been, for the paths that hear it late. A worker makes
 * a trail, the audio thread fills it, and the control thread destroys it. */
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
    size_t longest_frames; /* the delay that it is made for */
    size_t reach_frames;   /* the longest that it has filled for so far */

    PastPosition *past_positions; /* a ring, with one for each tick */
    size_t position_capacity;
    size_t newest;
    size_t valid_count; /* since the source last leapt */
    size_t still_ticks;
} PropagationDelay;

/* A source as the paths find it. */
typedef struct {
    const float *samples;          /* this span's; NULL if it is silent */
    PropagationDelay *propagation; /* NULL until something needs one */
} SourceSignal;

/* NULL when out of memory. */
PropagationDelay *propagation_delay_create(const Format *format, size_t longest_frames);
void propagation_delay_destroy(PropagationDelay *propagation);

/* Starts a tick. */
REALTIME void propagation_delay_add_position(PropagationDelay *propagation, const Emitter *emitter);

/* NULL is silence. */
REALTIME void propagation_delay_write(PropagationDelay *propagation, const float *samples,
                                      Span span);

/* Where the source was. Before its last leap, it counts as having stood where it landed. */
REALTIME PastPosition propagation_delay_position_at(const PropagationDelay *propagation,
                                                    double ticks_ago);
