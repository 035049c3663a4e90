/* Defines the three frequency bands in which wall absorption and reverberation time are given. They
 * are centred on 125 Hz, 1 kHz and 8 kHz. */
#pragma once

#include <math.h>

#include "base/os/realtime.h"

enum {
    BAND_LOW,
    BAND_MID,
    BAND_HIGH,
    BAND_COUNT,
};

static const double band_centres_hz[BAND_COUNT] = {125, 1000, 8000};

typedef struct {
    double at[BAND_COUNT];
} Bands;

REALTIME static inline double bands_largest(Bands bands)
{
    return fmax(bands.at[BAND_LOW], fmax(bands.at[BAND_MID], bands.at[BAND_HIGH]));
}
