/* Reports the daemon's status over OSC, such as its sample rate, load and xruns. */
#pragma once

#include "daemon/control/control_state.h"

/* Builds the answer to /status, in which names and values alternate. Later releases only add pairs
 * at the end. */
Message status_message(const ControlState *control);
