/* The monitor makes a binaural headphone mix while the loudspeakers play. A virtual loudspeaker
 * stands at the position of each real one. With MONITOR_SPEAKERS the virtual loudspeakers play the
 * real ones' feeds. With MONITOR_SOURCES they play only the reverb, and the scene is rendered a
 * second time for the ears. */
#pragma once

#include "dsp/graph/monitor_mode.h"
#include "dsp/graph/routing.h"

typedef struct Monitor Monitor;

/* The setup must have the loudspeaker layout and an HRTF set. Returns NULL on failure. */
Monitor *monitor_create(MonitorMode mode, const RoutingSetup *setup, Error *error);
void monitor_destroy(Monitor *monitor);

/* Returns the bus that monitor_render() fills. */
Bus monitor_ears(const Monitor *monitor);

/* Returns the longest delay that the monitor adds. */
size_t monitor_delay_frames(const Monitor *monitor);

/* Call this at the start of each tick. */
REALTIME void monitor_update(Monitor *monitor, const RenderContext *render_context, bool at_once);

/* These are the signals that the monitor can play. Both buses have a channel for each output. */
typedef struct {
    const Inputs *inputs;
    const Bus *returns;
    const Bus *outputs;
} MonitorInputs;

/* Renders one span. Everything that goes in is scaled by `fade_in`. */
REALTIME void monitor_render(Monitor *monitor, MonitorInputs monitored, Curve fade_in, Span span);
