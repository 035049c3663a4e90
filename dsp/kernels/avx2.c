/* Builds the SIMD kernels for AVX2 with FMA. Only this file is compiled with those instructions. */
#include <immintrin.h>
#include <math.h>

typedef __m256 Lanes;
typedef __m256 LaneMask;

enum {
    LANE_COUNT = 8,
    SWAP_NEIGHBOURS = 0xB1,
    LOWER_HALVES = 0x20,
    UPPER_HALVES = 0x31,
    EVEN_LANES = 0x88,
    ODD_LANES = 0xDD,
};

#define lanes_broadcast _mm256_set1_ps
#define lanes_load _mm256_loadu_ps
#define lanes_store _mm256_storeu_ps
#define lanes_min _mm256_min_ps
#define lanes_max _mm256_max_ps
#define lanes_multiply_add _mm256_fmadd_ps
#define lanes_real_parts _mm256_moveldup_ps
#define lanes_imaginary_parts _mm256_movehdup_ps

static inline Lanes lanes_magnitude(Lanes lanes)
{
    return _mm256_andnot_ps(lanes_broadcast(-0.0F), lanes);
}

static inline float lanes_largest(Lanes lanes)
{
    const __m128 four = _mm_max_ps(_mm256_castps256_ps128(lanes), _mm256_extractf128_ps(lanes, 1));
    const __m128 two = _mm_max_ps(four, _mm_movehl_ps(four, four));
    return _mm_cvtss_f32(_mm_max_ss(two, _mm_movehdup_ps(two)));
}

static inline Lanes lanes_finite_or_zero(Lanes lanes)
{
    const Lanes is_finite =
        _mm256_cmp_ps(lanes_magnitude(lanes), lanes_broadcast(INFINITY), _CMP_LT_OQ);
    return _mm256_and_ps(lanes, is_finite);
}

static inline Lanes lanes_reverse_bins(Lanes lanes)
{
    return _mm256_permutevar8x32_ps(lanes, _mm256_setr_epi32(6, 7, 4, 5, 2, 3, 0, 1));
}

/* Returns a + i b, where both vectors hold interleaved complex numbers. */
static inline Lanes lanes_add_times_i(Lanes a, Lanes b)
{
    return _mm256_addsub_ps(a, _mm256_permute_ps(b, SWAP_NEIGHBOURS));
}

static inline LaneMask lanes_at_least(Lanes a, Lanes b)
{
    return _mm256_cmp_ps(a, b, _CMP_GE_OQ);
}

static inline Lanes lanes_choose(LaneMask mask, Lanes if_set, Lanes otherwise)
{
    return _mm256_blendv_ps(otherwise, if_set, mask);
}

/* Interleaves the lanes of `a` and `b`, which fills two vectors. */
static inline void lanes_zip(Lanes a, Lanes b, Lanes *first, Lanes *second)
{
    const Lanes low = _mm256_unpacklo_ps(a, b);
    const Lanes high = _mm256_unpackhi_ps(a, b);
    *first = _mm256_permute2f128_ps(low, high, LOWER_HALVES);
    *second = _mm256_permute2f128_ps(low, high, UPPER_HALVES);
}

/* Undoes lanes_zip(). */
static inline void lanes_unzip(Lanes first, Lanes second, Lanes *a, Lanes *b)
{
    const Lanes low = _mm256_permute2f128_ps(first, second, LOWER_HALVES);
    const Lanes high = _mm256_permute2f128_ps(first, second, UPPER_HALVES);
    *a = _mm256_shuffle_ps(low, high, EVEN_LANES);
    *b = _mm256_shuffle_ps(low, high, ODD_LANES);
}

/* Fills a vector by repeating the first `count` floats. `count` is a power of two, and is known at
 * compile time. */
static inline Lanes lanes_repeat(const float *floats, size_t count)
{
    switch (count) {
    case 1:
        return lanes_broadcast(*floats);
    case 2:
        return (Lanes)_mm256_broadcastq_epi64(_mm_loadu_si64(floats));
    case 4:
        return _mm256_loadu2_m128(floats, floats);
    default:
        return lanes_load(floats);
    }
}

#include "dsp/kernels/vector_cascade.h"
#include "dsp/kernels/vector_interpolate.h"
#include "dsp/kernels/vector_loops.h"
#include "dsp/kernels/vector_product.h"

const Kernels avx2_kernels = KERNELS_NAMED("avx2");
