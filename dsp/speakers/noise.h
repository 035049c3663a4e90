/* Pink test noise at -30 dBFS RMS, for identifying a loudspeaker and setting its level. */
#pragma once

#include <stdint.h>

#include "dsp/core/format.h"

typedef struct {
    Cascade filter;
    uint64_t random;
} PinkNoise;

PinkNoise pink_noise_design(unsigned sample_rate);
/* Returns a generator with the same spectrum and level as `design`. Different seeds give
 * uncorrelated noise. */
PinkNoise pink_noise_seeded(const PinkNoise *design, uint64_t seed);

REALTIME void pink_noise_add(PinkNoise *noise, const Kernels *kernels, float *output, Curve gain,
                             Span span);
