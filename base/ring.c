#include "base/ring.h"

#include <stdalign.h>
#include <stdatomic.h>
#include <string.h>

#include "base/memory.h"

struct Ring {
    /* Both only ever count up. A cache line each keeps the two threads out of each other's way. */
    alignas(MEMORY_ALIGNMENT) atomic_size_t written;
    alignas(MEMORY_ALIGNMENT) atomic_size_t read;
    size_t capacity;
    size_t item_size;
    /* A power of two of slots, less one, so that the counts may wrap. */
    size_t slot_mask;
    unsigned char items[];
};

Ring *ring_create(size_t capacity, size_t item_size)
{
    size_t slots = 1;
    while (slots < capacity) {
        slots *= 2;
    }
    Ring *ring = memory_allocate(1, sizeof(Ring) + slots * item_size);
    if (ring != NULL) {
        ring->capacity = capacity;
        ring->item_size = item_size;
        ring->slot_mask = slots - 1;
    }
    return ring;
}

void ring_destroy(Ring *ring)
{
    free(ring);
}

REALTIME static unsigned char *slot(Ring *ring, size_t position)
{
    return ring->items + (position & ring->slot_mask) * ring->item_size;
}

REALTIME bool ring_write(Ring *ring, const void *items, size_t count)
{
    if (count > ring->capacity - ring_waiting(ring)) {
        return false;
    }
    const unsigned char *bytes = items;
    const size_t written = atomic_load_explicit(&ring->written, memory_order_relaxed);
    for (size_t i = 0; i < count; i++) {
        memcpy(slot(ring, written + i), bytes + i * ring->item_size, ring->item_size);
    }
    atomic_store_explicit(&ring->written, written + count, memory_order_release);
    return true;
}

REALTIME size_t ring_waiting(const Ring *ring)
{
    const size_t read = atomic_load_explicit(&ring->read, memory_order_acquire);
    return atomic_load_explicit(&ring->written, memory_order_acquire) - read;
}

REALTIME bool ring_peek(Ring *ring, void *item)
{
    if (ring_waiting(ring) == 0) {
        return false;
    }
    const size_t read = atomic_load_explicit(&ring->read, memory_order_relaxed);
    memcpy(item, slot(ring, read), ring->item_size);
    return true;
}

REALTIME bool ring_read(Ring *ring, void *item)
{
    if (!ring_peek(ring, item)) {
        return false;
    }
    const size_t read = atomic_load_explicit(&ring->read, memory_order_relaxed);
    atomic_store_explicit(&ring->read, read + 1, memory_order_release);
    return true;
}
