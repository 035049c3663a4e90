#pragma once

#include "tools/cli/room/analysis.h"
#include "tools/cli/room/measure.h"

static const char *const band_names[BAND_COUNT] = {"125 Hz", "1 kHz", "8 kHz"};

/* To stdout. `reverb` is the name of its type, or NULL if it is off. */
void report_print(const RoomAnalysis *analysis, const Decay *decay, const char *reverb);
