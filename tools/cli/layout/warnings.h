/* Checks a loudspeaker layout for problems that affect panning. */
#pragma once

#include "dsp/core/layout.h"

/* Logs a warning for holes in the layout, and for loudspeakers that stand in the same direction. */
void warnings_log(const Layout *layout);
