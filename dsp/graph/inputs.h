/* The sources' sound as it comes in: cleaned, treated in the bay, and kept in their trails. */
#pragma once

#include "dsp/core/bus.h"
#include "dsp/graph/input_stage.h"
#include "dsp/room/propagation_delay.h"

typedef struct {
    Format format;
    Bus bus;
    SourceSignal *source_signals;
    InputStage input_stage;
    /* A longer trail fills beside the one in use, and takes over once it reaches as far. So
     * nothing is ever copied, and no tap meets an edge. */
    PropagationDelay **longer_delays;
    size_t delayed_count; /* the sources up to the last that has a trail */
    Bus ambisonic;        /* in the outside format, with as many channels as the host has */
    Fader gain;
    float *peaks; /* of each source, before that gain, since someone last cleared them */
} Inputs;

/* False when out of memory; inputs_release() is safe either way, and destroys the trails too. */
bool inputs_allocate(Inputs *inputs, const Format *format);
void inputs_release(Inputs *inputs);

/* Between ticks. Each of these two returns a trail that is no longer needed, or NULL. */
REALTIME PropagationDelay *inputs_add_delay(Inputs *inputs, size_t source,
                                            PropagationDelay *propagation);
REALTIME PropagationDelay *inputs_promote_delay(Inputs *inputs, size_t source);

/* Starts a tick. Before the first, all has been silence, which any trail then holds already. */
REALTIME void inputs_update(Inputs *inputs, const TickState *tick_state, float gain, bool is_first);

/* Fills the feeds with a span from the host's buffers, and with what is `played` beside them, which
 * begins at the span. Any of either may be NULL. */
REALTIME void inputs_read(Inputs *inputs, const float *const *buffers, size_t first_frame,
                          const float *const *playback, Span span);

REALTIME void inputs_read_ambisonic(Inputs *inputs, const float *const *buffers, size_t count,
                                    size_t first_frame, Span span);

/* Whether an insert or a trail holds sound that a path may have yet to play. */
REALTIME bool inputs_hold_sound(const Inputs *inputs);

/* As delay_line_wipe(), for all inserts and trails. */
REALTIME bool inputs_wipe(Inputs *inputs, size_t *budget_frames);
