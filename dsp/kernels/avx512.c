/* The vector kernels for AVX-512. Only this file is compiled with those instructions. */
#include <immintrin.h>
#include <math.h>

typedef __m512 Lanes;

enum {
    LANE_COUNT = 16,
    SWAP_NEIGHBOURS = 0xB1,
};

#define lanes_all _mm512_set1_ps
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
        _mm512_cmp_ps_mask(lanes_magnitude(lanes), lanes_all(INFINITY), _CMP_LT_OQ);
    return _mm512_maskz_mov_ps(is_finite, lanes);
}

static inline Lanes lanes_reverse_bins(Lanes lanes)
{
    const __m512i order = _mm512_setr_epi32(14, 15, 12, 13, 10, 11, 8, 9, 6, 7, 4, 5, 2, 3, 0, 1);
    return _mm512_permutexvar_ps(order, lanes);
}

/* a + i b, of interleaved complex numbers. */
static inline Lanes lanes_add_times_i(Lanes a, Lanes b)
{
    return _mm512_fmaddsub_ps(a, lanes_all(1), _mm512_permute_ps(b, SWAP_NEIGHBOURS));
}

#include "dsp/kernels/vector_loops.h"

const Kernels avx512_kernels = {"avx512", sanitise, peak, mix, filter, unfold, multiply_add};
