#include "dsp/convolution/segment.h"

bool segment_allocate(Segment *segment, const SegmentSetup *setup)
{
    const size_t frames = setup->block_frames;
    const size_t partition_count = (setup->end_frame - setup->first_frame - 1) / frames + 1;
    const size_t spectrum_floats = FLOATS_PER_BIN * frames;
    *segment = (Segment){
        .first_frame = setup->first_frame,
        .count = setup->count,
        .kernels = setup->kernels,
        .bank = filter_bank_create(setup->count, partition_count, frames),
        .is_broadcast = {true, true},
        .is_shared = ALLOCATE(bool, partition_count),
        .sum = ALLOCATE(float, spectrum_floats),
    };
    return segment->bank != NULL && segment->is_shared != NULL && segment->sum != NULL &&
           bus_allocate(&segment->windows, setup->count, 2 * frames) &&
           bus_allocate(&segment->spectra, setup->count, partition_count * spectrum_floats) &&
           bus_allocate(&segment->earlier_sums, setup->count, spectrum_floats);
}

void segment_release(Segment *segment)
{
    filter_bank_destroy(segment->bank);
    free(segment->is_shared);
    free(segment->sum);
    free(segment->windows.samples);
    free(segment->spectra.samples);
    free(segment->earlier_sums.samples);
}

void segment_set(Segment *segment, size_t number, const float *response)
{
    filter_bank_set(segment->bank, number, response + segment->first_frame);
}

REALTIME size_t segment_memory_blocks(const Segment *segment)
{
    return segment->bank->partition_count + 1;
}

REALTIME static float *window_of(const Segment *segment, size_t input, size_t half)
{
    return bus_channel(&segment->windows, segment->is_broadcast[half] ? 0 : input) +
           half * segment->bank->tick_frames;
}

REALTIME static float *spectrum_of(const Segment *segment, size_t input, size_t slot)
{
    return bus_channel(&segment->spectra, segment->is_shared[slot] ? 0 : input) +
           slot * segment->bank->spectrum_floats;
}

REALTIME static void store_inputs(Segment *segment, const Bus *inputs, Span span)
{
    const size_t half = segment->current_half;
    const bool was_broadcast = span.offset == 0 || segment->is_broadcast[half];
    segment->is_broadcast[half] = was_broadcast && bus_is_broadcast(inputs);
    const size_t count = segment->is_broadcast[half] ? 1 : segment->count;
    const size_t filled = span.offset + span.frames;
    for (size_t i = 0; i < count; i++) {
        float *window = window_of(segment, i, half);
        if (was_broadcast && i > 0) {
            memcpy(window, window_of(segment, 0, half), span.offset * sizeof(float));
        }
        memcpy(window + span.offset, bus_channel(inputs, i), span.frames * sizeof(float));
        memset(window + filled, 0, (span.tick_frames - filled) * sizeof(float));
    }
}

REALTIME static void transform_inputs(Segment *segment)
{
    const bool is_shared = segment->is_broadcast[0] && segment->is_broadcast[1];
    segment->is_shared[segment->newest] = is_shared;
    for (size_t i = 0; i < (is_shared ? 1 : segment->count); i++) {
        segment->kernels->transform(spectrum_of(segment, i, segment->newest),
                                    window_of(segment, i, 1 - segment->current_half),
                                    window_of(segment, i, segment->current_half),
                                    &segment->bank->transform);
    }
}

REALTIME static void add_partition(const Segment *segment, float *sum, size_t number,
                                   size_t partition)
{
    const FilterBank *bank = segment->bank;
    const size_t wrap = partition > segment->newest ? bank->partition_count : 0;
    const size_t next = smaller(partition + 1, bank->partition_count - 1);
    const float *spectrum = filter_bank_spectrum(bank, number, partition);
    /* Only a short spectrum prefetches the next one. The processor prefetches a long spectrum by
     * itself, and the next would not fit in its cache. */
    const bool is_short = bank->tick_frames <= MAX_TICK_FRAMES;
    const WeightedFilter filter = {
        spectrum, is_short ? filter_bank_spectrum(bank, number, next) : spectrum, FULL_GAIN};
    const SpectralProduct product = {
        .input = spectrum_of(segment, number, segment->newest + wrap - partition),
        .filters = &filter,
        .filter_count = 1,
        .partition_count = 1,
        .bin_count = bank->tick_frames,
        .is_flat = true,
    };
    segment->kernels->multiply_add(&sum, &product);
}

REALTIME static void render_output(const Segment *segment, size_t number, float *output, Span span)
{
    const FilterBank *bank = segment->bank;
    memcpy(segment->sum, bus_channel(&segment->earlier_sums, number),
           bank->spectrum_floats * sizeof(float));
    add_partition(segment, segment->sum, number, 0);
    segment->kernels->inverse_transform(segment->sum, &bank->transform);
    memcpy(output, segment->sum + span.tick_frames + span.offset, span.frames * sizeof(float));
}

/* Sums all partitions except the first, for the next block. This runs at the end of a block,
 * because the start of a block has the most other work. */
REALTIME static void prepare_next_block(Segment *segment)
{
    const FilterBank *bank = segment->bank;
    segment->current_half = 1 - segment->current_half;
    segment->newest = (segment->newest + 1) % bank->partition_count;
    for (size_t number = 0; number < segment->count; number++) {
        float *sum = bus_channel(&segment->earlier_sums, number);
        memset(sum, 0, bank->spectrum_floats * sizeof(float));
        for (size_t partition = 1; partition < bank->partition_count; partition++) {
            add_partition(segment, sum, number, partition);
        }
    }
}

REALTIME void segment_run(Segment *segment, const Bus *inputs, const Bus *outputs, Span span)
{
    store_inputs(segment, inputs, span);
    transform_inputs(segment);
    for (size_t number = 0; number < segment->count; number++) {
        render_output(segment, number, bus_channel(outputs, number), span);
    }
    if (span_ends_tick(span)) {
        prepare_next_block(segment);
    }
}

REALTIME void segment_clear(Segment *segment)
{
    memset(segment->windows.samples, 0, segment->windows.stride * sizeof(float));
    memset(segment->spectra.samples, 0, segment->spectra.stride * sizeof(float));
    bus_clear(&segment->earlier_sums, (Span){.frames = segment->earlier_sums.stride});
    segment->is_broadcast[0] = true;
    segment->is_broadcast[1] = true;
    for (size_t slot = 0; slot < segment->bank->partition_count; slot++) {
        segment->is_shared[slot] = true;
    }
}
