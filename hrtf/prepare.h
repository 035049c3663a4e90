/* Turns measurements into a head that can be played at the running rate.
 *
 * Each response becomes a minimum-phase filter with the measured magnitude. The delay between the
 * ears is kept apart, and chosen so that filters and delay together have the measured one. */
#pragma once

#include "base/error.h"
#include "hrtf/measurements.h"

typedef enum {
    EQUALISATION_DIFFUSE,
    EQUALISATION_NONE,
} Equalisation;

/* Takes about a tenth of a second: for a worker. NULL on failure. */
Head *head_prepare(const Measurements *measurements, unsigned sample_rate,
                   Equalisation equalisation, Error *error);
