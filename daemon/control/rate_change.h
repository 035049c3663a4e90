/* Moves the running show to another sample rate. */
#pragma once

#include "daemon/control/control_state.h"

/* Gives the session a new engine. This takes as long as starting the daemon, and messages wait
 * meanwhile. No thread may be running the old engine. Recordings continue in new files. On failure
 * the old engine stays, and the error is logged. */
void rate_change(ControlState *control, unsigned sample_rate);
