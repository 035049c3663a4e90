/* The path of a sample: input -> sanitise -> rig -> master gain -> limiter -> output. */
#pragma once

#include "dsp/rig.h"

typedef struct Graph Graph;

/* The host's buffers. Any of them may be NULL: silence coming in, nothing going out. */
typedef struct {
    const float *const *inputs; /* one for each source */
    float *const *outputs;
    size_t output_count;
    float *phones[EAR_COUNT];
} Buffers;

typedef struct {
    float gain;
    float limiter_drive; /* as in limiter.h */
} Master;

/* Takes the rig, also on failure. NULL when out of memory. */
Graph *graph_create(Rig *rig);

/* Destroys the rigs it holds, too. */
void graph_destroy(Graph *graph);

/* Between ticks: starts a crossfade to `rig`. Allowed only when the graph is not changing. */
REALTIME void graph_change_rig(Graph *graph, Rig *rig);
REALTIME bool graph_is_changing(const Graph *graph);

/* Between ticks: gives up the old rig once it has faded out, which ends the change. Else NULL. */
REALTIME Rig *graph_take_faded_rig(Graph *graph);

/* Starts a tick. */
REALTIME void graph_aim(Graph *graph, const Placement *placements, Master master);

/* Renders a span, which stands at `first_frame` in the host's buffers. */
REALTIME void graph_render(Graph *graph, const Buffers *buffers, size_t first_frame, Span span);

/* True once the master gain has come to rest at zero. */
REALTIME bool graph_is_muted(const Graph *graph);

REALTIME float graph_limiter_gain(const Graph *graph);
