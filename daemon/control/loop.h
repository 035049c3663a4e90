/* Runs the event loop of the control thread, which owns the sockets and the scene. */
#pragma once

#include "daemon/control/control_state.h"

/* `signals` is a descriptor from os_signals_open(). SIGHUP reloads the show, and any other signal
 * stops the loop. Returns true after such a stop, once the sound has faded out. Returns false if
 * the loop cannot continue. */
bool control_run(ControlState *control, int signals, Error *error);
