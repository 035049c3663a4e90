/* The signal graph renders all audio. A sample flows through it like this:
 *
 *   input -> sanitise -> input stage -> propagation delay -> paths
 *
 *   paths -+-> methods ---------+-> speakers -> master gain -> limiter
 *          '-> sends -> reverb -'
 *
 * The paths, the methods and the speakers make up the rig, together with everything that is for
 * headphones. */
#pragma once

#include "dsp/graph/inputs.h"
#include "dsp/graph/rig.h"
#include "dsp/reverb/returns.h"

typedef struct Graph Graph;

/* These are the host's audio buffers. Any buffer may be NULL: a NULL input is silent, and a NULL
 * output is not written. */
typedef struct {
    const float *const *inputs; /* There is one for each source. */
    float *const *outputs;      /* These begin at the first output in EngineFormat.outputs. */
    size_t output_count;
    float *phones[EAR_COUNT];
    const float *const *ambisonic_inputs;
    size_t ambisonic_input_count;
    float *const *ambisonic_outputs;
    size_t ambisonic_output_count;
    bool is_live; /* A live host does not wait for late output. */
} Buffers;

typedef struct {
    float gain;
    float input_gain;
    float limiter_drive; /* See limiter_drive_for(). */
} Master;

/* Returns NULL when out of memory. Give the graph a rig before its first tick. */
Graph *graph_create(const EngineFormat *format);

/* Also destroys the rigs, reverbs and propagation delays that the graph holds. */
void graph_destroy(Graph *graph);

/* Starts a crossfade to `rig`. Call this between ticks, and only while graph_is_changing() is
 * false. */
REALTIME void graph_change_rig(Graph *graph, Rig *rig);
REALTIME bool graph_is_changing(const Graph *graph);

/* Returns the old rig once it has faded out, and ends the crossfade. Until then it returns NULL.
 * Call this between ticks. */
REALTIME Rig *graph_take_faded_rig(Graph *graph);

/* These give access to the reverbs and the propagation delays, which are also replaced between
 * ticks. */
REALTIME Returns *graph_returns(Graph *graph);
REALTIME Inputs *graph_inputs(Graph *graph);

/* Call this at the start of each tick. */
REALTIME void graph_update(Graph *graph, const TickState *tick_state, Master master);

/* Renders a span that begins at `first_frame` in the host's buffers. See inputs_read() for
 * `playback`. */
REALTIME void graph_render(Graph *graph, const Buffers *buffers, size_t first_frame,
                           const float *const *playback, HostTiming *host_timing, Span span);

/* Returns true once the master gain has settled at zero. */
REALTIME bool graph_is_muted(const Graph *graph);

/* Clears the inserts, propagation delays and reverb tails, a little in each call so that no tick
 * takes long. Returns true once all are empty. Call this between ticks, while the input gain is
 * zero. */
REALTIME bool graph_wipe(Graph *graph);

/* Returns true if the graph may still have sound to play, even though its outputs are quiet. */
REALTIME bool graph_holds_sound(const Graph *graph);

REALTIME float graph_limiter_gain(const Graph *graph);
