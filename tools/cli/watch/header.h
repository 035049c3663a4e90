/* The lines at the top: what the daemon is running, what has gone wrong, and the master. */
#pragma once

#include "tools/cli/watch/mirror.h"
#include "tools/cli/watch/page.h"

void header_draw(Page *page, const Mirror *mirror);
