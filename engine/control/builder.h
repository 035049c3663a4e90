/* The slow work: reading a plan's files, designing its filters, and finding memory. */
#pragma once

#include "config/scene/plan.h"
#include "engine/control/hrtf_cache.h"
#include "engine/realtime/graph_swap.h"

/* All zeros is none. */
typedef struct {
    size_t propagation_frames;
    bool has_follower;
    bool has_rack;
} SourceOrder;

static inline bool source_order_has_any(SourceOrder order)
{
    return order.propagation_frames > 0 || order.has_follower || order.has_rack;
}

typedef struct {
    Plan plan;
    Format format;
    Provision provision;
    ReverbType reverb_type;

    bool wants_rig;
    bool wants_reverb;
    /* Though no reverb plays it: a bad file is refused when it is named. */
    bool wants_response_read;
    SourceOrder sources[MAX_SOURCES]; /* only what is new */
} Order;

/* On failure the error names the setting at fault, and the parts built so far are the caller's. */
bool build_components(const Order *order, HrtfCache *hrtf_cache, Components *components,
                      Error *error);
