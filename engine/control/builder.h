/* The slow work: reading a plan's files, designing its filters, and finding memory. */
#pragma once

#include "config/scene/rig_config.h"
#include "engine/control/hrtf_cache.h"
#include "engine/realtime/graph_swap.h"

/* All zeros is none. */
typedef struct {
    size_t propagation_frames;
    bool has_follower;
    bool has_rack;
} SourceRequest;

static inline bool source_request_has_any(SourceRequest request)
{
    return request.propagation_frames > 0 || request.has_follower || request.has_rack;
}

typedef struct {
    RigConfig rig_config;
    Format format;
    RigCapacity rig_capacity;
    ReverbType reverb_type;

    bool wants_rig;
    bool wants_reverb;
    /* Though no reverb plays it: a bad file is refused when it is named. */
    bool wants_response_read;
    SourceRequest sources[MAX_SOURCES]; /* only what is new */
} BuildRequest;

/* On failure the error names the setting at fault, and the parts built so far are the caller's. */
bool build_components(const BuildRequest *request, HrtfCache *hrtf_cache, Components *components,
                      Error *error);
