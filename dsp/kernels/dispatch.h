/* There is one set of kernels for each SIMD instruction set. This file chooses among them at run
 * time. */
#pragma once

#include "base/error.h"
#include "dsp/core/format.h"

/* Expands to the initialiser of a Kernels table, in a file that defines a function for each
 * kernel. */
#define KERNELS_NAMED(name)                                                                        \
    {                                                                                              \
        name, sanitise, peak, mix, scatter, gather, filter, unfold, transform, inverse_transform,  \
            multiply_add, interpolate, cascade, hadamard                                           \
    }

extern const Kernels scalar_kernels;
extern const Kernels portable_kernels;
extern const Kernels avx2_kernels;
extern const Kernels avx512_kernels;

/* Returns one of the sets that this processor can run. Rank 0 is the best, and a rank after the
 * last gives NULL. */
const Kernels *kernels_supported(size_t rank);

/* Returns the best set, or the set that the environment variable RECINTO_SIMD names. Returns NULL
 * if this processor cannot run the named set. */
const Kernels *kernels_choose(Error *error);

/* Works like kernels_choose(), but returns the scalar set instead of an error. This is for filter
 * design. */
const Kernels *kernels_for_design(void);

/* Returns a format for building a component that will only be inspected, and not played. */
static inline EngineFormat format_for_inspection(unsigned sample_rate)
{
    return (EngineFormat){sample_rate, tick_frames_at(sample_rate), 1, &scalar_kernels, NULL,
                          ALL_OUTPUTS};
}
