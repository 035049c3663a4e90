#pragma once

#include "daemon/control/control_state.h"

/* The answer to /status: names and values in turn. Later releases only add pairs at the end. */
Message status_message(const ControlState *control);
