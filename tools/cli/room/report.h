/* Prints the report of `recinto room`: reverberation times, room modes and early arrivals. */
#pragma once

#include "tools/cli/room/analysis.h"
#include "tools/cli/room/measure.h"

static const char *const band_names[BAND_COUNT] = {"125 Hz", "1 kHz", "8 kHz"};

/* Prints to stdout. `reverb` is the name of the reverb's type, or NULL if the reverb is off. */
void report_print(const RoomAnalysis *analysis, const Decay *decay, const char *reverb);
