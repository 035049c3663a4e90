/* The paths from the loudspeakers of `transaural` to the ears. A canceller needs their true phase,
 * which a head's own filters do not keep, so they come from the measurements. */
#pragma once

#include "dsp/binaural/pairs.h"
#include "hrtf/analyser.h"
#include "hrtf/measurements.h"

/* A pair has two by two spectra. As paths, the rows are ears and the columns loudspeakers. */
static inline Bin *plant_path(const Bus *plant, size_t pair, size_t row, size_t column)
{
    return (Bin *)bus_channel(plant, (pair * EAR_COUNT + row) * EAR_COUNT + column);
}

/* All paths lose the same delay and go through the same filter, which leaves them as loud as the
 * head has them, and in phase with the input in the bass. `head` was made of those measurements.
 * Release with free(plant->samples), whatever the result. */
bool plant_build(Bus *plant, Analyser *analyser, const Measurements *measurements,
                 const HrtfSet *hrtf, const Pairs *pairs, Error *error);
