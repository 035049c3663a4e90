#include "dsp/convolution/segment.h"

bool segment_allocate(Segment *segment, const SegmentSetup *setup)
{
    const size_t partition_count =
        (setup->end_frame - setup->first_frame - 1) / setup->block_frames + 1;
    *segment = (Segment){
        .first_frame = setup->first_frame,
        .count = setup->count,
        .bank = filter_bank_create(setup->count, partition_count, setup->block_frames),
        .convolvers = ALLOCATE(Convolver *, setup->count),
    };
    bool has_memory = segment->bank != NULL && segment->convolvers != NULL;
    for (size_t i = 0; i < setup->count && has_memory; i++) {
        segment->convolvers[i] = convolver_create(segment->bank, 1, setup->kernels);
        has_memory = segment->convolvers[i] != NULL;
    }
    return has_memory;
}

void segment_release(Segment *segment)
{
    for (size_t i = 0; segment->convolvers != NULL && i < segment->count; i++) {
        convolver_destroy(segment->convolvers[i]);
    }
    free((void *)segment->convolvers);
    filter_bank_destroy(segment->bank);
}

void segment_set(Segment *segment, size_t number, const float *response)
{
    filter_bank_set(segment->bank, number, response + segment->first_frame);
}

REALTIME size_t segment_memory_blocks(const Segment *segment)
{
    return convolver_memory_ticks(segment->convolvers[0]);
}

REALTIME void segment_run(Segment *segment, const Bus *inputs, const Bus *outputs, Span span)
{
    for (uint32_t i = 0; i < segment->count; i++) {
        convolver_filter(segment->convolvers[i], i, bus_channel(inputs, i), bus_channel(outputs, i),
                         span);
    }
}

REALTIME void segment_clear(Segment *segment)
{
    for (size_t i = 0; i < segment->count; i++) {
        convolver_clear(segment->convolvers[i]);
    }
}
