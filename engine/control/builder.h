/* The builder does the slow work that the audio thread must not do. It reads the files of a rig
 * configuration, designs the filters and allocates the memory. */
#pragma once

#include "config/scene/rig_config.h"
#include "engine/control/hrtf_cache.h"
#include "engine/realtime/graph_swap.h"

/* Lists the components to build for one source. A zeroed struct asks for none. */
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
    EngineFormat format;
    RigCapacity rig_capacity;
    ReverbType reverb_type;

    bool wants_rig;
    bool wants_reverb;
    /* Asks for the impulse response to be read even if no reverb plays it, so that a bad file is
     * refused when it is named. */
    bool wants_response_read;
    SourceRequest sources[MAX_SOURCES]; /* These list only the components that are new. */
} BuildRequest;

/* On failure, the error names the setting at fault, and the caller owns the components that were
 * built so far. */
bool build_components(const BuildRequest *request, HrtfCache *hrtf_cache, Components *components,
                      Error *error);
