/* The sets of kernels, one for each instruction set, and the choice among them at run time. */
#pragma once

#include "base/error.h"
#include "dsp/core/format.h"

/* The table, for a file that has a function of each name. */
#define KERNELS_NAMED(name)                                                                        \
    {                                                                                              \
        name, sanitise, peak, mix, scatter, gather, filter, unfold, transform, transform_back,     \
            multiply_add, interpolate, cascade, hadamard                                           \
    }

extern const Kernels scalar_kernels;
extern const Kernels portable_kernels;
extern const Kernels avx2_kernels;
extern const Kernels avx512_kernels;

/* The sets that this processor runs, best first; NULL after the last. */
const Kernels *kernels_supported(size_t rank);

/* The best set, or the one that RECINTO_SIMD names. NULL if that one cannot run here. */
const Kernels *kernels_choose(Error *error);

/* The same for the design of filters, which has no use for the error: it gets the plain set. */
const Kernels *kernels_for_design(void);

/* For building a part that is only to be looked at. */
static inline Format format_for_trial(unsigned sample_rate)
{
    return (Format){sample_rate, tick_frames_at(sample_rate), 1, &scalar_kernels, NULL,
                    ALL_OUTPUTS};
}
