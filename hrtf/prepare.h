/* Turns measurements into a head that can be played at the running rate. The delay between the ears
 * is kept apart from the filters, so that each can be interpolated by itself. */
#pragma once

#include "dsp/core/format.h"
#include "hrtf/measurements.h"

typedef enum {
    EQUALISATION_DIFFUSE,
    EQUALISATION_NONE,
} Equalisation;

typedef struct {
    const Format *format;
    Equalisation equalisation;
    size_t taps; /* 0 for all */
    bool has_near_field;
    double radius; /* for that */
} HrtfSetup;

/* Takes about a tenth of a second for each thousand measurements: for a worker. NULL on failure. */
HrtfSet *hrtf_prepare(const Measurements *measurements, const HrtfSetup *setup, Error *error);
