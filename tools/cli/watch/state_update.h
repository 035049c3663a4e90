/* Puts the daemon's messages into the mirror. */
#pragma once

#include "osc/message.h"
#include "tools/cli/watch/daemon_state.h"

/* Passes over what it does not know, so that a newer daemon can be watched. */
void daemon_state_update(DaemonState *state, const Message *message);
