/* A bounded, wait-free queue of fixed-size items from one thread to one other.
 * jack_ringbuffer is no substitute: it has no memory barriers. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

#include "base/realtime.h"

typedef struct RingBuffer RingBuffer;

/* Returns NULL when out of memory. */
RingBuffer *ring_buffer_create(size_t capacity, size_t item_size);
void ring_buffer_destroy(RingBuffer *ring);

/* Producer. The consumer sees all `count` items at once; if they do not all fit, none is
 * written and the result is false. */
REALTIME bool ring_buffer_write(RingBuffer *ring, const void *items, size_t count);

/* Either side: how many items are waiting. Always whole writes. */
REALTIME size_t ring_buffer_count(const RingBuffer *ring);

/* Consumer. Both are false when the ring is empty; a peek leaves the item in it. */
REALTIME bool ring_buffer_peek(RingBuffer *ring, void *item);
REALTIME bool ring_buffer_read(RingBuffer *ring, void *item);
