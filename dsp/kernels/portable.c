/* Builds the SIMD kernels with the compiler's generic vectors of four floats. These become NEON on
 * ARM, and SSE2 on an x86 processor without AVX2. */
#include <math.h>
#include <stdint.h>
#include <string.h>
#if defined(__aarch64__)
#include <arm_neon.h>
#endif

enum {
    LANE_COUNT = 4
};

typedef float Lanes __attribute__((vector_size(LANE_COUNT * sizeof(float))));
typedef int32_t LaneMask __attribute__((vector_size(sizeof(Lanes))));

static inline Lanes lanes_broadcast(float value)
{
    return (Lanes){value, value, value, value};
}

static inline Lanes lanes_load(const float *floats)
{
    Lanes lanes;
    memcpy(&lanes, floats, sizeof lanes);
    return lanes;
}

static inline void lanes_store(float *floats, Lanes lanes)
{
    memcpy(floats, &lanes, sizeof lanes);
}

static inline Lanes lanes_multiply_add(Lanes a, Lanes b, Lanes c)
{
#if defined(__aarch64__)
    /* In ISO C mode the compiler never fuses a multiplication and an addition by itself. */
    return vfmaq_f32(c, a, b);
#else
    return a * b + c;
#endif
}

static inline LaneMask lanes_at_least(Lanes a, Lanes b)
{
    return a >= b;
}

static inline Lanes lanes_choose(LaneMask mask, Lanes if_set, Lanes otherwise)
{
    return (Lanes)((mask & (LaneMask)if_set) | (~mask & (LaneMask)otherwise));
}

static inline Lanes lanes_min(Lanes a, Lanes b)
{
    return lanes_choose(a < b, a, b);
}

static inline Lanes lanes_max(Lanes a, Lanes b)
{
    return lanes_choose(a > b, a, b);
}

static inline Lanes lanes_magnitude(Lanes lanes)
{
    return (Lanes)((LaneMask)lanes & INT32_MAX);
}

static inline float lanes_largest(Lanes lanes)
{
    const Lanes two = lanes_max(lanes, __builtin_shufflevector(lanes, lanes, 2, 3, 0, 1));
    return two[0] > two[1] ? two[0] : two[1];
}

static inline Lanes lanes_finite_or_zero(Lanes lanes)
{
    return lanes_choose(lanes_magnitude(lanes) < lanes_broadcast(INFINITY), lanes,
                        lanes_broadcast(0));
}

static inline Lanes lanes_real_parts(Lanes lanes)
{
    return __builtin_shufflevector(lanes, lanes, 0, 0, 2, 2);
}

static inline Lanes lanes_imaginary_parts(Lanes lanes)
{
    return __builtin_shufflevector(lanes, lanes, 1, 1, 3, 3);
}

static inline Lanes lanes_reverse_bins(Lanes lanes)
{
    return __builtin_shufflevector(lanes, lanes, 2, 3, 0, 1);
}

/* Returns a + i b, where both vectors hold interleaved complex numbers. */
static inline Lanes lanes_add_times_i(Lanes a, Lanes b)
{
    return a + __builtin_shufflevector(b, b, 1, 0, 3, 2) * (Lanes){-1, 1, -1, 1};
}

/* Interleaves the lanes of `a` and `b`, which fills two vectors. */
static inline void lanes_zip(Lanes a, Lanes b, Lanes *first, Lanes *second)
{
    *first = __builtin_shufflevector(a, b, 0, 4, 1, 5);
    *second = __builtin_shufflevector(a, b, 2, 6, 3, 7);
}

/* Undoes lanes_zip(). */
static inline void lanes_unzip(Lanes first, Lanes second, Lanes *a, Lanes *b)
{
    *a = __builtin_shufflevector(first, second, 0, 2, 4, 6);
    *b = __builtin_shufflevector(first, second, 1, 3, 5, 7);
}

/* Fills a vector by repeating the first `count` floats. `count` is a power of two, and is known at
 * compile time. */
static inline Lanes lanes_repeat(const float *floats, size_t count)
{
    return (Lanes){floats[0], floats[1 % count], floats[2 % count], floats[3 % count]};
}

#include "dsp/kernels/vector_cascade.h"
#include "dsp/kernels/vector_interpolate.h"
#include "dsp/kernels/vector_loops.h"
#include "dsp/kernels/vector_product.h"

const Kernels portable_kernels = KERNELS_NAMED("portable");
