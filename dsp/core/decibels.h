/* Converts between decibels and linear amplitude. */
#pragma once

#include <math.h>

#include "base/os/realtime.h"

/* A gain at or below this level counts as silence. */
#define SILENCE_DB (-144.0)

REALTIME static inline double amplitude_of(double level_db)
{
    return level_db <= SILENCE_DB ? 0 : exp(level_db * (M_LN10 / 20));
}

REALTIME static inline double decibels_of(double amplitude)
{
    return fmax(SILENCE_DB, 20 * log10(amplitude));
}
