/* Applies the daemon's OSC messages to a DaemonState. */
#pragma once

#include "osc/message.h"
#include "tools/cli/watch/daemon_state.h"

/* Applies one message. Unknown addresses are ignored, so that a newer daemon can be watched. */
void daemon_state_update(DaemonState *state, const Message *message);
