/* Builds the SIMD kernels for AVX-512. Only this file is compiled with those instructions. */
#include <immintrin.h>
#include <math.h>

typedef __m512 Lanes;
typedef __mmask16 LaneMask;

enum {
    LANE_COUNT = 16,
    SWAP_NEIGHBOURS = 0xB1,
};

#define lanes_broadcast _mm512_set1_ps
#define lanes_load _mm512_loadu_ps
#define lanes_store _mm512_storeu_ps
#define lanes_min _mm512_min_ps
#define lanes_max _mm512_max_ps
#define lanes_multiply_add _mm512_fmadd_ps
#define lanes_real_parts _mm512_moveldup_ps
#define lanes_imaginary_parts _mm512_movehdup_ps
#define lanes_magnitude _mm512_abs_ps
#define lanes_largest _mm512_reduce_max_ps

static inline Lanes lanes_finite_or_zero(Lanes lanes)
{
    const __mmask16 is_finite =
        _mm512_cmp_ps_mask(lanes_magnitude(lanes), lanes_broadcast(INFINITY), _CMP_LT_OQ);
    return _mm512_maskz_mov_ps(is_finite, lanes);
}

static inline Lanes lanes_reverse_bins(Lanes lanes)
{
    const __m512i order = _mm512_setr_epi32(14, 15, 12, 13, 10, 11, 8, 9, 6, 7, 4, 5, 2, 3, 0, 1);
    return _mm512_permutexvar_ps(order, lanes);
}

/* Returns a + i b, where both vectors hold interleaved complex numbers. */
static inline Lanes lanes_add_times_i(Lanes a, Lanes b)
{
    return _mm512_fmaddsub_ps(a, lanes_broadcast(1), _mm512_permute_ps(b, SWAP_NEIGHBOURS));
}

static inline LaneMask lanes_at_least(Lanes a, Lanes b)
{
    return _mm512_cmp_ps_mask(a, b, _CMP_GE_OQ);
}

static inline Lanes lanes_choose(LaneMask mask, Lanes if_set, Lanes otherwise)
{
    return _mm512_mask_blend_ps(mask, otherwise, if_set);
}

/* Interleaves the lanes of `a` and `b`, which fills two vectors. */
static inline void lanes_zip(Lanes a, Lanes b, Lanes *first, Lanes *second)
{
    const __m512i order = _mm512_setr_epi32(0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
    *first = _mm512_permutex2var_ps(a, order, b);
    *second = _mm512_permutex2var_ps(a, _mm512_add_epi32(order, _mm512_set1_epi32(8)), b);
}

/* Undoes lanes_zip(). */
static inline void lanes_unzip(Lanes first, Lanes second, Lanes *a, Lanes *b)
{
    const __m512i even =
        _mm512_setr_epi32(0, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30);
    *a = _mm512_permutex2var_ps(first, even, second);
    *b = _mm512_permutex2var_ps(first, _mm512_add_epi32(even, _mm512_set1_epi32(1)), second);
}

/* Fills a vector by repeating the first `count` floats. `count` is a power of two, and is known at
 * compile time. */
static inline Lanes lanes_repeat(const float *floats, size_t count)
{
    switch (count) {
    case 1:
        return lanes_broadcast(*floats);
    case 2:
        return (Lanes)_mm512_broadcastq_epi64(_mm_loadu_si64(floats));
    case 4:
        return _mm512_broadcast_f32x4(_mm_loadu_ps(floats));
    case 8:
        return (Lanes)_mm512_broadcast_f64x4((__m256d)_mm256_loadu_ps(floats));
    default:
        return lanes_load(floats);
    }
}

#include "dsp/kernels/vector_cascade.h"
#include "dsp/kernels/vector_interpolate.h"
#include "dsp/kernels/vector_loops.h"
#include "dsp/kernels/vector_product.h"

const Kernels avx512_kernels = KERNELS_NAMED("avx512");
