#pragma once

#include "dsp/core/layout.h"

/* Points out holes, and loudspeakers that stand in one direction. */
void warnings_log(const Layout *layout);
