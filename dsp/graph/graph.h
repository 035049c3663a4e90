/* The path of a sample:
 *
 *   input -> sanitise -> bay -> trail -> paths -> methods ----+-> speakers -> master -> limiter
 *                                        '-> sends -> reverb -'
 *
 * Paths, methods and speakers are the rig, and so is all that is for headphones.
 */
#pragma once

#include "dsp/graph/inputs.h"
#include "dsp/graph/rig.h"
#include "dsp/reverb/returns.h"

typedef struct Graph Graph;

/* The host's buffers. Any of them may be NULL: silence coming in, nothing going out. */
typedef struct {
    const float *const *inputs; /* one for each source */
    float *const *outputs;      /* from the first of the format's */
    size_t output_count;
    float *phones[EAR_COUNT];
    const float *const *ambisonic_inputs;
    size_t ambisonic_input_count;
    float *const *ambisonic_outputs;
    size_t ambisonic_output_count;
    bool is_live; /* the host will not wait for them */
} Buffers;

typedef struct {
    float gain;
    float input_gain;
    float limiter_drive; /* as in limiter.h */
} Master;

/* It must be given a rig before its first tick. NULL when out of memory. */
Graph *graph_create(const Format *format);

/* Destroys the rigs, reverbs and trails that it holds, too. */
void graph_destroy(Graph *graph);

/* Between ticks: starts a crossfade to `rig`. Allowed only when the graph is not changing. */
REALTIME void graph_change_rig(Graph *graph, Rig *rig);
REALTIME bool graph_is_changing(const Graph *graph);

/* Between ticks: gives up the old rig once it has faded out, which ends the change. Else NULL. */
REALTIME Rig *graph_take_faded_rig(Graph *graph);

/* For changing reverbs and trails in the same way. */
REALTIME Returns *graph_returns(Graph *graph);
REALTIME Inputs *graph_inputs(Graph *graph);

/* Starts a tick. */
REALTIME void graph_update(Graph *graph, const TickState *tick_state, Master master);

/* Renders a span, which stands at `first_frame` in the host's buffers. `played` is as for
 * inputs_read(). */
REALTIME void graph_render(Graph *graph, const Buffers *buffers, size_t first_frame,
                           const float *const *playback, HostTiming *host_timing, Span span);

/* True once the master gain has come to rest at zero. */
REALTIME bool graph_is_muted(const Graph *graph);

/* Between ticks, while the inputs are closed: empties a part of the trails and tails, so that no
 * tick takes long. True once all are empty. */
REALTIME bool graph_wipe(Graph *graph);

/* Whether sound may be on its way, though the outputs are quiet. */
REALTIME bool graph_holds_sound(const Graph *graph);

REALTIME float graph_limiter_gain(const Graph *graph);
