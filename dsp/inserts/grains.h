/* This declares what the rack needs from the granular insert (the fragmenter), beyond what every
 * insert provides. */
#pragma once

#include "dsp/inserts/rack.h"

/* Returns an array of MAX_GRAIN_VOICES. A voice is silent whenever its source changes, and no two
 * voices have the same source. Clearing the insert does not reset the counts. */
REALTIME const GrainPosition *grains_positions(const Insert *insert);
