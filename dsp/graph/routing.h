/* The routing renders all sources to the loudspeakers or to the ears. It runs one partition
 * renderer on each thread of the pool, and sums their mixes. */
#pragma once

#include "dsp/graph/inputs.h"
#include "dsp/graph/partition_renderer.h"

typedef struct {
    EngineFormat format;
    RigCapacity rig_capacity;
    PartitionRenderer *partitions;
    size_t partition_count;
    Mix mix;            /* The first partition renders straight into this mix. */
    Mix *partial_mixes; /* Each of the other partitions renders into one of these. */
    /* Each of these two is NULL unless it is used. */
    HoaBus *hoa_bus;
    Cancellers *cancellers;
    size_t delay_frames; /* This is the longest delay of any method. */
    bool has_played;
} Routing;

typedef struct {
    const EngineFormat *format;
    const Layout *layout;
    const RigCapacity *rig_capacity;
    const HoaBusSetup *hoa_bus;
    /* These two are NULL unless the routing renders to the ears. Both must outlive the routing. */
    const HrtfSet *hrtf;
    BrirTail *brir_tail;
    const CancellerDesign *cancellers; /* This is NULL if there are no crosstalk cancellers. */
} RoutingSetup;

/* `routing` must be zeroed first. Call routing_release() whatever the result. */
bool routing_build(Routing *routing, const RoutingSetup *setup, Error *error);
void routing_release(Routing *routing);

/* Call this at the start of each tick. */
REALTIME void routing_update(Routing *routing, const RenderContext *render_context);

/* Fills the mix with one span. Every path's signal is scaled by `fade_in`. */
REALTIME void routing_render(Routing *routing, const Inputs *inputs, Curve fade_in, Span span);

/* Returns true if any path had sound in the last span. */
REALTIME bool routing_has_sound(const Routing *routing);
