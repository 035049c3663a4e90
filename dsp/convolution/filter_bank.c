#include "dsp/convolution/filter_bank.h"

#include "base/bounds.h"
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
    bank->kernels = kernels_for_design();
    bank->fft = fft_create(2 * tick_frames, bank->kernels);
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
    const size_t end = smaller(frames, bank->partition_count * bank->tick_frames);
    for (size_t first = 0; has_memory && first < end; first += bank->tick_frames) {
        memcpy(spectrum, filter_bank_spectrum(bank, filter, first / bank->tick_frames),
               bank->spectrum_floats * sizeof(float));
        fft_inverse(bank->fft, spectrum, samples);
        bank->kernels->gather(response + first, samples, 0, &weight, 1,
                              smaller(bank->tick_frames, frames - first));
    }
    free(spectrum);
    free(samples);
    return has_memory;
}

void filter_bank_add(FilterBank *bank, size_t filter, size_t other, float weight)
{
    bank->kernels->gather(filter_bank_spectrum(bank, filter, 0),
                          filter_bank_spectrum(bank, other, 0), 0, &weight, 1,
                          bank->partition_count * bank->spectrum_floats);
}
