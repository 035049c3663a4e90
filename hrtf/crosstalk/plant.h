/* The plant of a crosstalk canceller: the acoustic paths from the loudspeakers of the `transaural`
 * method to the ears. A canceller needs their true phase. The filters of an HRTF set do not keep
 * that phase, so the paths come from the measurements. */
#pragma once

#include "dsp/binaural/pairs.h"
#include "hrtf/analyser.h"
#include "hrtf/measurements.h"

/* Returns one of a pair's 2 x 2 spectra. While they hold the paths, the rows are the ears and the
 * columns are the loudspeakers. */
static inline Bin *plant_path(const Bus *plant, size_t pair, size_t row, size_t column)
{
    return (Bin *)bus_channel(plant, (pair * EAR_COUNT + row) * EAR_COUNT + column);
}

/* Allocates `plant` and fills in the paths of all pairs. The same delay is removed from all paths,
 * and all go through the same filter. This makes them as loud as they are in `hrtf`, and in phase
 * with the input in the bass. `hrtf` must have been made from `measurements`. Call
 * free(plant->samples) whether it succeeds or not. */
bool plant_build(Bus *plant, Analyser *analyser, const Measurements *measurements,
                 const HrtfSet *hrtf, const SpeakerPairs *pairs, Error *error);
