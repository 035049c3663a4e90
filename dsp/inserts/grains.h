/* What the rack needs of the fragmenter, beyond what every insert has. */
#pragma once

#include "dsp/inserts/rack.h"

/* One for each of MAX_GRAIN_VOICES. A voice is silent whenever its source changes, and no two have
 * the same one. The counts go on rising across a clear. */
REALTIME const GrainPlace *grains_places(const Insert *insert);
