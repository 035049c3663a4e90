/* Carries the show over to another sample rate. */
#pragma once

#include "daemon/control/control_state.h"

/* Gives the session a new engine, which takes as long as a start does; messages wait meanwhile. No
 * thread may be running the old one. Recordings go on in new files. On failure the old engine
 * stays, and that is logged. */
void rate_change(ControlState *control, unsigned sample_rate);
