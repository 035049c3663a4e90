#include "dsp/convolution/filter_bank.h"

#include <math.h>

#include "base/bounds.h"
#include "base/memory.h"
#include "dsp/kernels/dispatch.h"

/* Computes the roots that dsp/core/transform.h describes. After a split by w, one half is split by
 * a square root of w. The other is split by a square root of -w, which is i times the first. So
 * each bit of a split's number, from the lowest to the highest, adds half as much to the angle as
 * the bit before. */
static void find_roots(float *roots, size_t bin_count)
{
    for (size_t number = 1; number < bin_count; number++) {
        double angle = 0;
        double step = M_PI_2;
        for (size_t bits = number; bits > 1; bits /= 2) {
            angle += bits % 2 == 1 ? step : 0;
            step /= 2;
        }
        angle += step / 2;
        roots[number] = (float)cos(angle);
        roots[bin_count + number] = (float)sin(angle);
    }
}

FilterBank *filter_bank_create(size_t filter_count, size_t partition_count, size_t tick_frames)
{
    FilterBank *bank = ALLOCATE(FilterBank, 1);
    if (bank == NULL) {
        return NULL;
    }
    const size_t spectrum_floats = FLOATS_PER_BIN * tick_frames;
    float *roots = ALLOCATE(float, spectrum_floats);
    *bank = (FilterBank){
        .tick_frames = tick_frames,
        .partition_count = partition_count,
        .spectrum_floats = spectrum_floats,
        .filter_count = filter_count,
        .filters = ALLOCATE(float *, filter_count),
        .storage = ALLOCATE(float, (filter_count * partition_count * spectrum_floats)),
        .transform = {tick_frames, roots},
        .kernels = kernels_for_design(),
        .window = ALLOCATE(float, 2 * tick_frames),
    };
    if (roots == NULL || bank->window == NULL || bank->filters == NULL || bank->storage == NULL) {
        filter_bank_destroy(bank);
        return NULL;
    }
    for (size_t i = 0; i < filter_count; i++) {
        bank->filters[i] = bank->storage + i * partition_count * spectrum_floats;
    }
    find_roots(roots, tick_frames);
    return bank;
}

void filter_bank_destroy(FilterBank *bank)
{
    if (bank != NULL) {
        free((void *)bank->transform.roots);
        free(bank->window);
        free((void *)bank->filters);
        free(bank->storage);
        free(bank);
    }
}

void filter_bank_set(FilterBank *bank, size_t filter, const float *response)
{
    /* A forward and an inverse transform multiply a signal by the number of bins. Dividing the
     * filter by that number here saves the convolver from doing so. */
    const size_t frames = bank->tick_frames;
    const float scale = 1 / (float)frames;
    for (size_t partition = 0; partition < bank->partition_count; partition++) {
        for (size_t i = 0; i < frames; i++) {
            bank->window[i] = scale * response[partition * frames + i];
        }
        bank->kernels->transform(filter_bank_spectrum(bank, filter, partition), bank->window,
                                 bank->window + frames, &bank->transform);
    }
}

void filter_bank_read(const FilterBank *bank, size_t filter, float weight, float *response,
                      size_t frames)
{
    _Alignas(MEMORY_ALIGNMENT) float samples[FLOATS_PER_BIN * MAX_TICK_FRAMES];
    const size_t end = smaller(frames, bank->partition_count * bank->tick_frames);
    for (size_t first = 0; first < end; first += bank->tick_frames) {
        memcpy(samples, filter_bank_spectrum(bank, filter, first / bank->tick_frames),
               bank->spectrum_floats * sizeof(float));
        bank->kernels->inverse_transform(samples, &bank->transform);
        bank->kernels->gather(response + first, samples, 0, &weight, 1,
                              smaller(bank->tick_frames, frames - first));
    }
}

void filter_bank_add(FilterBank *bank, size_t filter, size_t other, float weight)
{
    bank->kernels->gather(filter_bank_spectrum(bank, filter, 0),
                          filter_bank_spectrum(bank, other, 0), 0, &weight, 1,
                          bank->partition_count * bank->spectrum_floats);
}

/* Compares only the first bins of two filters, which is enough to tell nearly any two apart. */
static int compare_filters(const void *first, const void *second)
{
    const unsigned char *const *a = first;
    const unsigned char *const *b = second;
    return memcmp(*a, *b, MIN_TICK_FRAMES * sizeof(float));
}

void filter_bank_deduplicate(FilterBank *bank, const FilterBank *owner)
{
    const size_t bytes = bank->partition_count * bank->spectrum_floats * sizeof(float);
    const size_t count = owner->filter_count;
    void **sorted = ALLOCATE(void *, count);
    if (sorted == NULL) {
        return;
    }
    memcpy((void *)sorted, (void *)owner->filters, count * sizeof *sorted);
    qsort((void *)sorted, count, sizeof *sorted, compare_filters);
    for (size_t i = 0; i < bank->filter_count; i++) {
        const void *own = bank->filters[i];
        void **match =
            bsearch((void *)&own, (void *)sorted, count, sizeof *sorted, compare_filters);
        if (match != NULL && memcmp(*match, own, bytes) == 0) {
            bank->filters[i] = *match;
        }
    }
    free((void *)sorted);
}
