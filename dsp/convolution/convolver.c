#include "dsp/convolution/convolver.h"

#include <string.h>

#include "base/memory.h"

struct Convolver {
    const FilterBank *bank;
    const Kernels *kernels;

    /* The first two hold one tick for each input. A tick that arrives in a single span goes to
     * `whole_tick`, which all inputs share, and is stored for its input only when it is over. */
    float *previous_ticks;
    float *partial_ticks; /* The frames that have not arrived yet are zeros. */
    float *whole_tick;

    /* `sums` is a circular buffer with one entry of CURVE_TERMS spectra for each partition.
     * `sums_by_tick` points to the entries in the order in which they will be played, starting with
     * this tick's. */
    float *sums;
    float **sums_by_tick;
    /* For this many ticks, starting with this one, the linear and quadratic terms of the sums may
     * be nonzero. */
    size_t moving_ticks;

    float *span_sums; /* Holds this tick's sums, plus what the first partitions add in this span. */
    float *spectrum;  /* This is the spectrum of the input that is being added. */
};

Convolver *convolver_create(const FilterBank *bank, size_t input_count, const Kernels *kernels)
{
    Convolver *convolver = ALLOCATE(Convolver, 1);
    if (convolver == NULL) {
        return NULL;
    }
    const size_t sums_floats = CURVE_TERMS * bank->spectrum_floats;
    *convolver = (Convolver){
        .bank = bank,
        .kernels = kernels,
        .sums_by_tick = ALLOCATE(float *, bank->partition_count),
        .spectrum = ALLOCATE(float, bank->spectrum_floats),
        .span_sums = ALLOCATE(float, sums_floats),
        .sums = ALLOCATE(float, (bank->partition_count * sums_floats)),
        .whole_tick = ALLOCATE(float, bank->tick_frames),
        .previous_ticks = ALLOCATE(float, (input_count * bank->tick_frames)),
        .partial_ticks = ALLOCATE(float, (input_count * bank->tick_frames)),
    };
    if (convolver->sums_by_tick == NULL || convolver->spectrum == NULL ||
        convolver->span_sums == NULL || convolver->sums == NULL || convolver->whole_tick == NULL ||
        convolver->previous_ticks == NULL || convolver->partial_ticks == NULL) {
        convolver_destroy(convolver);
        return NULL;
    }
    for (size_t i = 0; i < bank->partition_count; i++) {
        convolver->sums_by_tick[i] = convolver->sums + i * sums_floats;
    }
    return convolver;
}

void convolver_destroy(Convolver *convolver)
{
    if (convolver == NULL) {
        return;
    }
    free(convolver->whole_tick);
    free(convolver->previous_ticks);
    free(convolver->partial_ticks);
    free(convolver->sums);
    free((void *)convolver->sums_by_tick);
    free(convolver->span_sums);
    free(convolver->spectrum);
    free(convolver);
}

REALTIME size_t convolver_memory_ticks(const Convolver *convolver)
{
    return convolver->bank->partition_count + 1;
}

REALTIME static size_t term_count(const Convolver *convolver)
{
    return convolver->moving_ticks > 0 ? CURVE_TERMS : 1;
}

REALTIME static size_t term_bytes(const Convolver *convolver, size_t count)
{
    return count * convolver->bank->spectrum_floats * sizeof(float);
}

REALTIME void convolver_begin(Convolver *convolver)
{
    memcpy(convolver->span_sums, convolver->sums_by_tick[0],
           term_bytes(convolver, term_count(convolver)));
}

REALTIME static float *this_tick_of(const Convolver *convolver, size_t input, Span span)
{
    return span.frames == span.tick_frames ? convolver->whole_tick
                                           : convolver->partial_ticks + input * span.tick_frames;
}

REALTIME float *convolver_samples(Convolver *convolver, size_t input, Span span)
{
    return this_tick_of(convolver, input, span) + span.offset;
}

REALTIME static void transform_input(Convolver *convolver, size_t input, Span span)
{
    float *previous_tick = convolver->previous_ticks + input * span.tick_frames;
    float *this_tick = this_tick_of(convolver, input, span);
    convolver->kernels->transform(convolver->spectrum, previous_tick, this_tick,
                                  &convolver->bank->transform);
    if (span_ends_tick(span)) {
        memcpy(previous_tick, this_tick, span.tick_frames * sizeof(float));
    }
    if (span_ends_tick(span) && span.offset > 0) {
        memset(this_tick, 0, span.tick_frames * sizeof(float));
    }
}

REALTIME static void mark_moving(Convolver *convolver)
{
    if (convolver->moving_ticks == 0) {
        memset(convolver->span_sums + convolver->bank->spectrum_floats, 0,
               term_bytes(convolver, CURVE_TERMS - 1));
    }
    convolver->moving_ticks = convolver->bank->partition_count;
}

REALTIME static void add_partitions(Convolver *convolver, float *const *sums, const Faders *filters,
                                    const Faders *upcoming, size_t first, size_t count)
{
    WeightedFilter weighted[MAX_MIXED_FILTERS];
    bool is_flat = true;
    for (size_t i = 0; i < filters->count; i++) {
        const IndexedFader *open = &filters->open[i];
        weighted[i].spectra = filter_bank_spectrum(convolver->bank, open->index, first);
        const uint32_t next = i < upcoming->count ? upcoming->open[i].index : open->index;
        weighted[i].upcoming = filter_bank_spectrum(convolver->bank, next, first);
        weighted[i].weight = fader_curve(open->fader);
        is_flat &= fader_is_flat(open->fader);
    }
    if (!is_flat) {
        mark_moving(convolver);
    }
    const SpectralProduct product = {convolver->spectrum,          weighted, filters->count, count,
                                     convolver->bank->tick_frames, is_flat};
    convolver->kernels->multiply_add(sums, &product);
}

REALTIME void convolver_add(Convolver *convolver, size_t input, const FilterMix *mix,
                            const FilterMix *next, Span span)
{
    const size_t later_count = convolver->bank->partition_count - 1;
    if (next != mix) {
        prefetch(convolver->previous_ticks + (input + 1) * span.tick_frames,
                 span.tick_frames * sizeof(float));
    }
    transform_input(convolver, input, span);
    add_partitions(convolver, &convolver->span_sums, &mix->start, &next->start, 0, 1);
    if (span_ends_tick(span) && later_count > 0) {
        add_partitions(convolver, convolver->sums_by_tick + 1, &mix->rest, &next->rest, 1,
                       later_count);
    }
}

REALTIME void convolver_add_fixed(Convolver *convolver, size_t input, uint32_t filter,
                                  const float *samples, Span span)
{
    IndexedFader unity = {filter, {1, 1, 1}};
    memcpy(convolver_samples(convolver, input, span), samples, span.frames * sizeof(float));
    const FilterMix mix = {{&unity, 1}, {&unity, 1}};
    convolver_add(convolver, input, &mix, &mix, span);
}

REALTIME static void end_tick(Convolver *convolver)
{
    const size_t last = convolver->bank->partition_count - 1;
    float *finished = convolver->sums_by_tick[0];
    memset(finished, 0, term_bytes(convolver, term_count(convolver)));
    memmove((void *)convolver->sums_by_tick, (void *)(convolver->sums_by_tick + 1),
            last * sizeof(float *));
    convolver->sums_by_tick[last] = finished;
    convolver->moving_ticks -= convolver->moving_ticks > 0 ? 1 : 0;
}

REALTIME void convolver_finish(Convolver *convolver, float *output, Span span)
{
    static const Curve powers_of_time[CURVE_TERMS] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    const FilterBank *bank = convolver->bank;
    for (size_t term = 0; term < term_count(convolver); term++) {
        float *samples = convolver->span_sums + term * bank->spectrum_floats;
        convolver->kernels->inverse_transform(samples, &bank->transform);
        /* The earlier block of an overlap-save result has wrapped around, so it is discarded. */
        convolver->kernels->mix(output, samples + span.tick_frames + span.offset,
                                powers_of_time[term], span);
    }
    if (span_ends_tick(span)) {
        end_tick(convolver);
    }
}

REALTIME void convolver_filter(Convolver *convolver, uint32_t filter, const float *input,
                               float *output, Span span)
{
    convolver_begin(convolver);
    convolver_add_fixed(convolver, 0, filter, input, span);
    memset(output, 0, span.frames * sizeof(float));
    convolver_finish(convolver, output, span);
}

REALTIME void convolver_clear(Convolver *convolver)
{
    const FilterBank *bank = convolver->bank;
    memset(convolver->previous_ticks, 0, bank->tick_frames * sizeof(float));
    memset(convolver->sums, 0, bank->partition_count * term_bytes(convolver, CURVE_TERMS));
}
