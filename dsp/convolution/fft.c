#include "dsp/convolution/fft.h"

#include <fftw3.h>
#include <pthread.h>

#include "base/memory.h"
#include "dsp/kernels/kernels.h"

struct Fft {
    fftwf_plan forward;
    fftwf_plan inverse;
};

/* Of FFTW, only the execution of a plan is thread-safe. */
static pthread_mutex_t planner_lock = PTHREAD_MUTEX_INITIALIZER;

size_t fft_spectrum_floats(size_t size)
{
    const size_t grains = (size + 2 + SPECTRUM_GRAIN_FLOATS - 1) / SPECTRUM_GRAIN_FLOATS;
    return grains * SPECTRUM_GRAIN_FLOATS;
}

Fft *fft_create(size_t size)
{
    Fft *fft = ALLOCATE(Fft, 1);
    float *samples = ALLOCATE(float, size);
    fftwf_complex *spectrum = ALLOCATE(fftwf_complex, size / 2 + 1);
    if (fft != NULL && samples != NULL && spectrum != NULL) {
        /* A measured plan differs from run to run, and so would the bytes of a render. */
        pthread_mutex_lock(&planner_lock);
        fft->forward = fftwf_plan_dft_r2c_1d((int)size, samples, spectrum, FFTW_ESTIMATE);
        fft->inverse = fftwf_plan_dft_c2r_1d((int)size, spectrum, samples, FFTW_ESTIMATE);
        pthread_mutex_unlock(&planner_lock);
    }
    free(samples);
    free(spectrum);
    if (fft != NULL && (fft->forward == NULL || fft->inverse == NULL)) {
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
    free(fft);
}

REALTIME void fft_forward(const Fft *fft, float *samples, float *spectrum)
{
    fftwf_execute_dft_r2c(fft->forward, samples, (fftwf_complex *)spectrum);
}

REALTIME void fft_inverse(const Fft *fft, float *spectrum, float *samples)
{
    fftwf_execute_dft_c2r(fft->inverse, (fftwf_complex *)spectrum, samples);
}
