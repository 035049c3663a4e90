/* The control thread's loop. It owns the sockets and the scene. */
#pragma once

#include "daemon/control/control_state.h"

/* `signals` is a signalfd: SIGHUP reloads, and any other stops. Returns true after that, once the
 * sound has faded out; false if it cannot go on. */
bool control_run(ControlState *control, int signals, Error *error);
