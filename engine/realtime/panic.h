/* Does what /panic needs besides muting: it closes the inputs and empties every propagation delay
 * and every tail. The inputs and outputs stay closed until that is done, however soon the master is
 * unmuted. */
#pragma once

#include "dsp/graph/graph.h"

/* A zeroed struct means that there is no panic. */
typedef struct {
    bool is_on;
    int closed_ticks;
    int empty_ticks;
} Panic;

REALTIME void panic_start(Panic *panic);

/* Returns the gain for the inputs and outputs. Call this between ticks. */
REALTIME float panic_advance(Panic *panic, Graph *graph, bool is_muted);
