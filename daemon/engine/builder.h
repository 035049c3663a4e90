#pragma once

#include "config/plan.h"
#include "dsp/rig.h"

/* Reads the plan's files and designs its filters, so it is slow. NULL on failure, with an error
 * that names the setting at fault. */
Rig *build_rig(const Plan *plan, const Format *format, Error *error);
