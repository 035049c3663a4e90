#include "dsp/filters/fft.h"

#include <fftw3.h>
#include <math.h>
#include <pthread.h>

#include "base/memory.h"

/* The forward transform treats pairs of samples as complex numbers, and unfolds the result with our
 * own kernel. That is twice as fast as FFTW's real transform. */
struct Fft {
    const Kernels *kernels;
    size_t pair_count;
    fftwf_plan forward;
    fftwf_plan inverse;
    float *twiddles;
    float *folded;
};

enum {
    /* These are several times the memory that FFTW's planner uses. */
    PLANNER_BYTES = 2 * MEBIBYTE,
    PLANNER_BYTES_PER_PAIR = 64,
};

/* In FFTW, only the execution of a plan is thread-safe. */
static pthread_mutex_t planner_lock = PTHREAD_MUTEX_INITIALIZER;

size_t fft_spectrum_floats(size_t size)
{
    const size_t blocks = (size + 2 + SPECTRUM_PADDING_FLOATS - 1) / SPECTRUM_PADDING_FLOATS;
    return blocks * SPECTRUM_PADDING_FLOATS;
}

static bool create_plans(Fft *fft)
{
    const int count = (int)fft->pair_count;
    fft->twiddles = ALLOCATE(float, 2 * fft->pair_count);
    fft->folded = ALLOCATE(float, 2 * (fft->pair_count + 1));
    if (fft->twiddles == NULL || fft->folded == NULL ||
        !memory_has_room(PLANNER_BYTES + fft->pair_count * PLANNER_BYTES_PER_PAIR)) {
        return false;
    }
    for (size_t bin = 0; bin < fft->pair_count; bin++) {
        const double angle = M_PI * (double)bin / count;
        fft->twiddles[2 * bin] = (float)((1 - sin(angle)) / 2);
        fft->twiddles[2 * bin + 1] = (float)(-cos(angle) / 2);
    }
    /* With FFTW_ESTIMATE the planner looks only at the addresses of these arrays. A measured plan
     * would differ from run to run, and so would the bytes of a render. */
    float *samples = fft->twiddles;
    fftwf_complex *bins = (fftwf_complex *)fft->folded;
    pthread_mutex_lock(&planner_lock);
    fft->forward =
        fftwf_plan_dft_1d(count, (fftwf_complex *)samples, bins, FFTW_FORWARD, FFTW_ESTIMATE);
    fft->inverse = fftwf_plan_dft_c2r_1d(2 * count, bins, samples, FFTW_ESTIMATE);
    pthread_mutex_unlock(&planner_lock);
    return fft->forward != NULL && fft->inverse != NULL;
}

Fft *fft_create(size_t size, const Kernels *kernels)
{
    Fft *fft = ALLOCATE(Fft, 1);
    if (fft == NULL) {
        return NULL;
    }
    *fft = (Fft){.kernels = kernels, .pair_count = size / 2};
    if (!create_plans(fft)) {
        fft_destroy(fft);
        return NULL;
    }
    return fft;
}

void fft_destroy(Fft *fft)
{
    if (fft == NULL) {
        return;
    }
    pthread_mutex_lock(&planner_lock);
    fftwf_destroy_plan(fft->forward);
    fftwf_destroy_plan(fft->inverse);
    pthread_mutex_unlock(&planner_lock);
    free(fft->twiddles);
    free(fft->folded);
    free(fft);
}

void fft_forward(Fft *fft, float *samples, float *spectrum)
{
    float *folded = fft->folded;
    const size_t nyquist = 2 * fft->pair_count;
    fftwf_execute_dft(fft->forward, (fftwf_complex *)samples, (fftwf_complex *)folded);
    folded[nyquist] = folded[0];
    folded[nyquist + 1] = folded[1];
    fft->kernels->unfold(spectrum, folded, fft->twiddles, fft->pair_count);
    spectrum[nyquist] = folded[0] - folded[1];
    spectrum[nyquist + 1] = 0;
}

void fft_inverse(Fft *fft, float *spectrum, float *samples)
{
    fftwf_execute_dft_c2r(fft->inverse, (fftwf_complex *)spectrum, samples);
}
