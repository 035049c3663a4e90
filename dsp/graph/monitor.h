/* Headphones beside loudspeakers. There is a virtual loudspeaker in the place of each real one.
 * They play the real ones' feeds; or only their reverb, and the scene is rendered again for the
 * ears. */
#pragma once

#include "dsp/graph/monitor_mode.h"
#include "dsp/graph/routing.h"

typedef struct Monitor Monitor;

/* The setup has the loudspeakers' layout, and a head. NULL on failure. */
Monitor *monitor_create(MonitorMode mode, const RoutingSetup *setup, Error *error);
void monitor_destroy(Monitor *monitor);

/* Where it leaves its sound. */
Bus monitor_ears(const Monitor *monitor);

/* The longest that it holds a sound back. */
size_t monitor_delay_frames(const Monitor *monitor);

/* Starts a tick. */
REALTIME void monitor_update(Monitor *monitor, const RenderContext *render_context, bool at_once);

/* What it may listen to. Both buses are by output. */
typedef struct {
    const Inputs *inputs;
    const Bus *returns;
    const Bus *outputs;
} MonitorInputs;

/* All is taken at the gain `opening`. */
REALTIME void monitor_render(Monitor *monitor, MonitorInputs monitored, Curve fade_in, Span span);
