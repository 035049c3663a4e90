#include "dsp/convolution/convolver.h"

#include <string.h>

#include "base/memory.h"

enum {
    CURVE_TERMS = 3
};

struct Convolver {
    const FilterBank *bank;
    const Kernels *kernels;
    Fft *fft;

    /* For each input: the previous tick's samples, then this tick's. */
    float *windows;
    /* For each input: a ring of its last spectra. `newest` is this tick's place in every ring. */
    float *histories;
    size_t newest;

    /* CURVE_TERMS spectra each: the span's result, and what earlier ticks give to this one. */
    float *sums;
    float *earlier_sums;
    /* How many of the terms are in use in this tick. */
    size_t term_count;

    /* Scratch. */
    const float **spectra_by_age;
    float *samples;
};

Convolver *convolver_create(const FilterBank *bank, size_t input_count, const Kernels *kernels)
{
    Convolver *convolver = ALLOCATE(Convolver, 1);
    if (convolver == NULL) {
        return NULL;
    }
    const size_t window_frames = 2 * bank->tick_frames;
    const size_t history_floats = bank->partition_count * bank->spectrum_floats;
    *convolver = (Convolver){
        .bank = bank,
        .kernels = kernels,
        .fft = fft_create(window_frames, kernels),
        .windows = ALLOCATE(float, (input_count * window_frames)),
        .histories = ALLOCATE(float, (input_count * history_floats)),
        .sums = ALLOCATE(float, (CURVE_TERMS * bank->spectrum_floats)),
        .earlier_sums = ALLOCATE(float, (CURVE_TERMS * bank->spectrum_floats)),
        .spectra_by_age = ALLOCATE(const float *, bank->partition_count),
        .samples = ALLOCATE(float, window_frames),
    };
    if (convolver->fft == NULL || convolver->windows == NULL || convolver->histories == NULL ||
        convolver->sums == NULL || convolver->earlier_sums == NULL ||
        convolver->spectra_by_age == NULL || convolver->samples == NULL) {
        convolver_destroy(convolver);
        return NULL;
    }
    return convolver;
}

void convolver_destroy(Convolver *convolver)
{
    if (convolver == NULL) {
        return;
    }
    fft_destroy(convolver->fft);
    free(convolver->windows);
    free(convolver->histories);
    free(convolver->sums);
    free(convolver->earlier_sums);
    free((void *)convolver->spectra_by_age);
    free(convolver->samples);
    free(convolver);
}

size_t convolver_memory_ticks(const Convolver *convolver)
{
    return convolver->bank->partition_count + 1;
}

REALTIME static size_t sums_floats(const Convolver *convolver)
{
    return CURVE_TERMS * convolver->bank->spectrum_floats;
}

REALTIME void convolver_begin(Convolver *convolver, Span span)
{
    memset(convolver->sums, 0, sums_floats(convolver) * sizeof(float));
    if (span.offset == 0) {
        memset(convolver->earlier_sums, 0, sums_floats(convolver) * sizeof(float));
        convolver->term_count = 0;
        convolver->newest = (convolver->newest + 1) % convolver->bank->partition_count;
    }
}

REALTIME float *convolver_samples(Convolver *convolver, size_t input, Span span)
{
    return convolver->windows + (2 * input + 1) * span.tick_frames + span.offset;
}

REALTIME static void transform_input(Convolver *convolver, size_t input, Span span)
{
    const FilterBank *bank = convolver->bank;
    float *window = convolver->windows + 2 * input * span.tick_frames;
    float *this_tick = window + span.tick_frames;
    float *history = convolver->histories + input * bank->partition_count * bank->spectrum_floats;

    const size_t filled = span.offset + span.frames;
    memset(this_tick + filled, 0, (span.tick_frames - filled) * sizeof(float));
    fft_forward(convolver->fft, window, history + convolver->newest * bank->spectrum_floats);
    if (span_ends_tick(span)) {
        memcpy(window, this_tick, span.tick_frames * sizeof(float));
    }

    size_t place = convolver->newest;
    for (size_t age = 0; age < bank->partition_count; age++) {
        convolver->spectra_by_age[age] = history + place * bank->spectrum_floats;
        place = (place == 0 ? bank->partition_count : place) - 1;
    }
}

REALTIME static void add_partitions(Convolver *convolver, float *sums, const Faders *filters,
                                    size_t first, size_t count)
{
    WeightedFilter weighted[MAX_MIXED_FILTERS];
    bool is_flat = convolver->term_count < CURVE_TERMS;
    for (size_t i = 0; i < filters->count; i++) {
        const IndexedFader *open = &filters->open[i];
        weighted[i].spectra = filter_bank_spectrum(convolver->bank, open->index, first);
        weighted[i].weight = fader_curve(open->fader);
        is_flat = is_flat && curve_is_flat(weighted[i].weight);
    }
    convolver->term_count = is_flat ? 1 : CURVE_TERMS;
    const SpectralProduct product = {convolver->spectra_by_age + first, weighted, filters->count,
                                     count, convolver->bank->spectrum_floats};
    convolver->kernels->multiply_add(sums, &product);
}

/* Has the filters' first bins fetched from memory while the FFT runs. The kernel sees to the rest.
 */
REALTIME static void prefetch(const FilterBank *bank, const Faders *filters)
{
    for (size_t i = 0; i < filters->count; i++) {
        const float *spectrum = filter_bank_spectrum(bank, filters->open[i].index, 0);
        for (size_t at = 0; at < PREFETCH_FLOATS; at += SPECTRUM_GRAIN_FLOATS) {
            __builtin_prefetch(spectrum + at);
        }
    }
}

REALTIME void convolver_add(Convolver *convolver, size_t input, const FilterMix *mix, Span span)
{
    prefetch(convolver->bank, &mix->start);
    transform_input(convolver, input, span);
    add_partitions(convolver, convolver->sums, &mix->start, 0, 1);
    if (span.offset == 0) {
        add_partitions(convolver, convolver->earlier_sums, &mix->rest, 1,
                       convolver->bank->partition_count - 1);
    }
}

REALTIME void convolver_add_plain(Convolver *convolver, size_t input, uint32_t filter,
                                  const float *samples, Span span)
{
    IndexedFader whole = {filter, {1, 1, 1}};
    memcpy(convolver_samples(convolver, input, span), samples, span.frames * sizeof(float));
    convolver_add(convolver, input, &(FilterMix){{&whole, 1}, {&whole, 1}}, span);
}

REALTIME void convolver_finish(Convolver *convolver, float *output, Span span)
{
    static const Curve powers_of_time[CURVE_TERMS] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    const FilterBank *bank = convolver->bank;
    for (size_t i = 0; i < convolver->term_count * bank->spectrum_floats; i++) {
        convolver->sums[i] += convolver->earlier_sums[i];
    }
    /* The first half of an overlap-save result is wrapped round, and of no use. */
    const float *valid = convolver->samples + span.tick_frames + span.offset;
    for (size_t term = 0; term < convolver->term_count && term < CURVE_TERMS; term++) {
        fft_inverse(convolver->fft, convolver->sums + term * bank->spectrum_floats,
                    convolver->samples);
        convolver->kernels->mix(output, valid, powers_of_time[term], span);
    }
}

REALTIME void convolver_filter(Convolver *convolver, uint32_t filter, const float *input,
                               float *output, Span span)
{
    convolver_begin(convolver, span);
    convolver_add_plain(convolver, 0, filter, input, span);
    memset(output, 0, span.frames * sizeof(float));
    convolver_finish(convolver, output, span);
}

REALTIME void convolver_clear(Convolver *convolver)
{
    const FilterBank *bank = convolver->bank;
    memset(convolver->windows, 0, 2 * bank->tick_frames * sizeof(float));
    memset(convolver->histories, 0, bank->partition_count * bank->spectrum_floats * sizeof(float));
}
