/* Channels of sound on their way between the audio thread and a disk, from one thread to one other.
 * Nothing here waits. */
#pragma once

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/realtime.h"

typedef struct {
    float *samples;
    size_t channel_count;
    size_t capacity; /* in frames, and a power of two */
    /* Frames since the start. Each side raises its own once it is done with them. A reader that has
     * to keep time may pass the writer, which then catches up with frames that no one reads. */
    _Atomic uint64_t written, read;
} AudioFifo;

/* With room for at least so many frames. False when out of memory. Release with free(samples). */
bool audio_fifo_allocate(AudioFifo *fifo, size_t channel_count, size_t frames);

/* Negative if the reader is ahead. */
REALTIME static inline int64_t audio_fifo_filled(const AudioFifo *fifo)
{
    const uint64_t read = fifo->read;
    return (int64_t)(fifo->written - read);
}

REALTIME static inline float *audio_fifo_at(const AudioFifo *fifo, size_t channel, uint64_t frame)
{
    return fifo->samples + channel * fifo->capacity + (frame & (fifo->capacity - 1));
}

/* How many of so many frames, from that one on, lie in one piece. */
REALTIME static inline size_t audio_fifo_contiguous_frames(const AudioFifo *fifo, uint64_t frame,
                                                           size_t frames)
{
    const size_t to_end = fifo->capacity - (size_t)(frame & (fifo->capacity - 1));
    return frames < to_end ? frames : to_end;
}

/* These copy at `written` and at `read`, and move neither. NULL is put in as silence. */
REALTIME void audio_fifo_put(AudioFifo *fifo, size_t channel, const float *samples, size_t frames);
REALTIME void audio_fifo_get(const AudioFifo *fifo, size_t channel, float *samples, size_t frames);
