/* This lock-free ring buffer is a bounded, wait-free queue of fixed-size items, for a single
 * producer thread and a single consumer thread. jack_ringbuffer cannot replace it, because that has
 * no memory barriers. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

#include "base/os/realtime.h"

typedef struct RingBuffer RingBuffer;

/* Returns NULL when out of memory. */
RingBuffer *ring_buffer_create(size_t capacity, size_t item_size);
void ring_buffer_destroy(RingBuffer *ring);

/* Only the producer calls this. The consumer sees all `count` items at once. If they do not all
 * fit, it writes none and returns false. */
REALTIME bool ring_buffer_write(RingBuffer *ring, const void *items, size_t count);

/* Returns how many items are waiting. The items of one write enter the count all at once. Either
 * thread may call this. */
REALTIME size_t ring_buffer_count(const RingBuffer *ring);

/* Only the consumer calls these two. Both return false when the ring buffer is empty. A peek copies
 * the oldest item without removing it. */
REALTIME bool ring_buffer_peek(RingBuffer *ring, void *item);
REALTIME bool ring_buffer_read(RingBuffer *ring, void *item);
