/* What /panic does besides muting: it closes the inputs and empties every trail and tail. Both
 * inputs and outputs stay closed until that is done, however soon the master is unmuted. */
#pragma once

#include "dsp/graph/graph.h"

/* All zeros is calm. */
typedef struct {
    bool is_on;
    int closed_ticks;
    int empty_ticks;
} Panic;

REALTIME void panic_start(Panic *panic);

/* Between ticks. Returns the gain for the inputs and outputs. */
REALTIME float panic_advance(Panic *panic, Graph *graph, bool is_muted);
