/* Compares and undoes the settings of a rig configuration. The settings are found in the parameter
 * table, so a new row is covered too. */
#pragma once

#include "config/scene/rig_config.h"

/* Undoes the settings of a failed build. Each value that is still as it was in `failed` is restored
 * from `good`. */
void rig_settings_undo(RigConfig *rig_config, const RigConfig *failed, const RigConfig *good);

bool rig_settings_have_same_hrtf(const BinauralConfig *first, const BinauralConfig *second);

/* Returns true if the settings, apart from the venue, ask for the same rig. */
bool rig_settings_have_same_rig(const RigConfig *first, const RigConfig *second);
