#include "dsp/convolution/filter_bank.h"

#include "base/memory.h"

FilterBank *filter_bank_create(size_t filter_count, size_t partition_count, size_t tick_frames)
{
    FilterBank *bank = ALLOCATE(FilterBank, 1);
    if (bank == NULL) {
        return NULL;
    }
    bank->tick_frames = tick_frames;
    bank->partition_count = partition_count;
    bank->spectrum_floats = fft_spectrum_floats(2 * tick_frames);
    bank->fft = fft_create(2 * tick_frames, &scalar_kernels);
    bank->spectra = ALLOCATE(float, (filter_count * partition_count * bank->spectrum_floats));
    bank->padded = ALLOCATE(float, 2 * tick_frames);
    if (bank->fft == NULL || bank->padded == NULL || bank->spectra == NULL) {
        filter_bank_destroy(bank);
        return NULL;
    }
    return bank;
}

void filter_bank_destroy(FilterBank *bank)
{
    if (bank != NULL) {
        fft_destroy(bank->fft);
        free(bank->padded);
        free(bank->spectra);
        free(bank);
    }
}

void filter_bank_set(FilterBank *bank, size_t filter, const float *response)
{
    /* The gain of the convolver's round trip through the FFT is taken out here, once. */
    const float scale = 1 / (float)(2 * bank->tick_frames);
    for (size_t partition = 0; partition < bank->partition_count; partition++) {
        for (size_t i = 0; i < bank->tick_frames; i++) {
            bank->padded[i] = scale * response[partition * bank->tick_frames + i];
        }
        fft_forward(bank->fft, bank->padded, filter_bank_spectrum(bank, filter, partition));
    }
}

bool filter_bank_read(const FilterBank *bank, size_t filter, float weight, float *response,
                      size_t frames)
{
    float *spectrum = ALLOCATE(float, bank->spectrum_floats);
    float *samples = ALLOCATE(float, 2 * bank->tick_frames);
    const bool has_memory = spectrum != NULL && samples != NULL;
    for (size_t partition = 0; has_memory && partition < bank->partition_count; partition++) {
        const size_t first = partition * bank->tick_frames;
        memcpy(spectrum, filter_bank_spectrum(bank, filter, partition),
               bank->spectrum_floats * sizeof(float));
        fft_inverse(bank->fft, spectrum, samples);
        for (size_t i = 0; i < bank->tick_frames && first + i < frames; i++) {
            response[first + i] += weight * samples[i];
        }
    }
    free(spectrum);
    free(samples);
    return has_memory;
}

void filter_bank_add(FilterBank *bank, size_t filter, size_t other, float weight)
{
    float *sum = filter_bank_spectrum(bank, filter, 0);
    const float *term = filter_bank_spectrum(bank, other, 0);
    for (size_t i = 0; i < bank->partition_count * bank->spectrum_floats; i++) {
        sum[i] += weight * term[i];
    }
}
