/* Pink noise at -30 dBFS RMS, for finding and levelling a loudspeaker. */
#pragma once

#include <stdint.h>

#include "dsp/core/format.h"

typedef struct {
    Cascade filter;
    uint64_t random;
} PinkNoise;

PinkNoise pink_noise_design(unsigned sample_rate);
/* The same noise, but unrelated to that of any other seed. */
PinkNoise pink_noise_seeded(const PinkNoise *design, uint64_t seed);

REALTIME void pink_noise_add(PinkNoise *noise, const Kernels *kernels, float *output, Curve gain,
                             Span span);
