/* A lock-free ring buffer that carries multichannel audio between the audio thread and a disk
 * thread. It has one writer and one reader, and no function here blocks. */
#pragma once

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/os/realtime.h"

typedef struct {
    float *samples;
    size_t channel_count;
    size_t capacity; /* This is in frames, and is a power of two. */
    /* These count frames since the start. Each side advances its own counter when it has finished
     * with the frames. A reader that must keep time may pass the writer, which then catches up by
     * writing frames that nobody reads. */
    _Atomic uint64_t written, read;
} AudioFifo;

/* Allocates room for at least `frames` frames. Returns false when out of memory. Release the FIFO
 * with free(fifo->samples). */
bool audio_fifo_allocate(AudioFifo *fifo, size_t channel_count, size_t frames);

/* Returns the number of unread frames, which is negative if the reader is ahead of the writer. */
REALTIME static inline int64_t audio_fifo_filled(const AudioFifo *fifo)
{
    const uint64_t read = fifo->read;
    return (int64_t)(fifo->written - read);
}

REALTIME static inline float *audio_fifo_at(const AudioFifo *fifo, size_t channel, uint64_t frame)
{
    return fifo->samples + channel * fifo->capacity + (frame & (fifo->capacity - 1));
}

/* Returns how many of the `frames` frames that start at `frame` come before the buffer wraps. */
REALTIME static inline size_t audio_fifo_contiguous_frames(const AudioFifo *fifo, uint64_t frame,
                                                           size_t frames)
{
    const size_t to_end = fifo->capacity - (size_t)(frame & (fifo->capacity - 1));
    return frames < to_end ? frames : to_end;
}

/* These copy samples in at `written` and out at `read`, and advance neither counter.
 * audio_fifo_put() writes silence if `samples` is NULL. */
REALTIME void audio_fifo_put(AudioFifo *fifo, size_t channel, const float *samples, size_t frames);
REALTIME void audio_fifo_get(const AudioFifo *fifo, size_t channel, float *samples, size_t frames);
