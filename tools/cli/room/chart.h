#pragma once

#include "tools/cli/room/report.h"

/* Writes an SVG of the echogram and the decay. On failure a file of that name stays as it is. */
bool chart_write(const char *file_path, const RoomAnalysis *analysis, const Decay *decay,
                 Error *error);
