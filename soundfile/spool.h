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
} Spool;

/* With room for at least so many frames. False when out of memory. Release with free(samples). */
bool spool_allocate(Spool *spool, size_t channel_count, size_t frames);

/* Negative if the reader is ahead. */
REALTIME static inline int64_t spool_filled(const Spool *spool)
{
    const uint64_t read = spool->read;
    return (int64_t)(spool->written - read);
}

REALTIME static inline float *spool_at(const Spool *spool, size_t channel, uint64_t frame)
{
    return spool->samples + channel * spool->capacity + (frame & (spool->capacity - 1));
}

/* How many of so many frames, from that one on, lie in one piece. */
REALTIME static inline size_t spool_piece(const Spool *spool, uint64_t frame, size_t frames)
{
    const size_t to_end = spool->capacity - (size_t)(frame & (spool->capacity - 1));
    return frames < to_end ? frames : to_end;
}

/* These copy at `written` and at `read`, and move neither. NULL is put in as silence. */
REALTIME void spool_put(Spool *spool, size_t channel, const float *samples, size_t frames);
REALTIME void spool_get(const Spool *spool, size_t channel, float *samples, size_t frames);
