/* A bus is a multichannel audio buffer whose channels are not interleaved. */
#pragma once

#include <stdbool.h>
#include <string.h>

#include "base/memory.h"
#include "base/slice.h"
#include "dsp/core/kernels.h"

/* Holds the channels for one span, `stride` floats apart. Each channel begins at the span's first
 * frame. */
typedef struct {
    float *samples;
    size_t channel_count;
    size_t stride;
} Bus;

/* Returns false when out of memory. Release the bus with free(bus->samples). */
static inline bool bus_allocate(Bus *bus, size_t channel_count, size_t tick_frames)
{
    *bus = (Bus){ALLOCATE(float, channel_count *tick_frames), channel_count, tick_frames};
    return bus->samples != NULL;
}

REALTIME static inline float *bus_channel(const Bus *bus, size_t channel)
{
    return bus->samples + channel * bus->stride;
}

/* Returns a view of the bus that has only the channels in the slice. */
REALTIME static inline Bus bus_slice(const Bus *bus, Slice slice)
{
    const Slice clipped = slice_within(slice, bus->channel_count);
    return (Bus){bus_channel(bus, clipped.first), slice_count(clipped), bus->stride};
}

/* Returns a broadcast view of the bus, in which every channel reads the samples of the first. */
REALTIME static inline Bus bus_broadcast(const Bus *bus)
{
    return (Bus){bus->samples, bus->channel_count, 0};
}

REALTIME static inline bool bus_is_broadcast(const Bus *bus)
{
    return bus->stride == 0;
}

/* Returns true if the span leaves no gap between the channels. The bus can then be processed as one
 * long channel, which saves a call for each channel. */
REALTIME static inline bool bus_is_contiguous(const Bus *bus, Span span)
{
    return span.frames == bus->stride;
}

REALTIME static inline void bus_clear(const Bus *bus, Span span)
{
    if (bus->channel_count > 0 && bus_is_contiguous(bus, span)) {
        memset(bus->samples, 0, bus->channel_count * span.frames * sizeof(float));
        return;
    }
    for (size_t channel = 0; channel < bus->channel_count; channel++) {
        memset(bus_channel(bus, channel), 0, span.frames * sizeof(float));
    }
}

REALTIME static inline float bus_peak(const Bus *bus, const Kernels *kernels, Span span)
{
    if (bus_is_contiguous(bus, span)) {
        return kernels->peak(bus->samples, bus->channel_count * span.frames);
    }
    float largest = 0;
    for (size_t channel = 0; channel < bus->channel_count; channel++) {
        const float peak = kernels->peak(bus_channel(bus, channel), span.frames);
        largest = peak > largest ? peak : largest;
    }
    return largest;
}

/* Adds each channel of `input`, times the gain, to the same channel of `output`. `output` must have
 * at least as many channels. */
REALTIME static inline void bus_mix(const Bus *output, const Bus *input, const Kernels *kernels,
                                    Curve gain, Span span)
{
    for (size_t channel = 0; channel < input->channel_count; channel++) {
        kernels->mix(bus_channel(output, channel), bus_channel(input, channel), gain, span);
    }
}

REALTIME static inline void bus_scale(const Bus *bus, const Kernels *kernels, Curve gain, Span span)
{
    for (size_t channel = 0; channel < bus->channel_count && !curve_is_full(gain); channel++) {
        copy_at_gain(kernels, bus_channel(bus, channel), bus_channel(bus, channel), gain, span);
    }
}
