/* Draws the lines at the top of `recinto watch`: what the daemon is running, its fault counts, and
 * the master section. */
#pragma once

#include "tools/cli/watch/canvas.h"
#include "tools/cli/watch/daemon_state.h"

void header_draw(Canvas *canvas, const DaemonState *state);
