/* The lines at the top: what the daemon is running, what has gone wrong, and the master. */
#pragma once

#include "tools/cli/watch/canvas.h"
#include "tools/cli/watch/daemon_state.h"

void header_draw(Canvas *canvas, const DaemonState *state);
