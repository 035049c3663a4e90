/* A bounded, wait-free queue of fixed-size items from one thread to one other.
 * jack_ringbuffer is no substitute: it has no memory barriers. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

#include "base/realtime.h"

typedef struct Ring Ring;

/* Returns NULL when out of memory. */
Ring *ring_create(size_t capacity, size_t item_size);
void ring_destroy(Ring *ring);

/* Producer. The consumer sees all `count` items at once; if they do not all fit, none is
 * written and the result is false. */
REALTIME bool ring_write(Ring *ring, const void *items, size_t count);

/* Either side: how many items are waiting. Always whole writes. */
REALTIME size_t ring_waiting(const Ring *ring);

/* Consumer. Both are false when the ring is empty; a peek leaves the item in it. */
REALTIME bool ring_peek(Ring *ring, void *item);
REALTIME bool ring_read(Ring *ring, void *item);
