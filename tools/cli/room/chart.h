/* Draws the echogram and the energy decay curves for `recinto room --svg`. */
#pragma once

#include "tools/cli/room/report.h"

/* Writes the SVG file. On failure, an existing file of that name is unchanged. */
bool chart_write(const char *file_path, const RoomAnalysis *analysis, const Decay *decay,
                 Error *error);
