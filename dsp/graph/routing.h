/* Takes all sources to loudspeakers or to ears, through a section for each thread's roster. */
#pragma once

#include "dsp/graph/inputs.h"
#include "dsp/graph/partition_renderer.h"

typedef struct {
    Format format;
    RigCapacity rig_capacity;
    PartitionRenderer *partitions;
    size_t partition_count;
    Mix mix;            /* the first section renders straight into it */
    Mix *partial_mixes; /* of the others */
    /* Each is NULL unless it is used. */
    HoaBus *hoa_bus;
    Cancellers *cancellers;
    size_t delay_frames; /* the longest of any method */
    bool has_played;
} Routing;

typedef struct {
    const Format *format;
    const Layout *layout;
    const RigCapacity *rig_capacity;
    const HoaBusSetup *hoa_bus;
    /* For ears; else NULL. Both must outlive it. */
    const HrtfSet *hrtf;
    BrirTail *brir_tail;
    const CancellerDesign *cancellers; /* NULL for none */
} RoutingSetup;

/* It must start as zeros. routing_release() is safe whatever the result. */
bool routing_build(Routing *routing, const RoutingSetup *setup, Error *error);
void routing_release(Routing *routing);

/* Starts a tick. */
REALTIME void routing_update(Routing *routing, const RenderContext *render_context);

/* Fills the mix with one span. Every path is taken at the gain `opening`. */
REALTIME void routing_render(Routing *routing, const Inputs *inputs, Curve fade_in, Span span);

/* Whether any path had sound in the last span. */
REALTIME bool routing_has_sound(const Routing *routing);
