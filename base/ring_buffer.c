#include "base/ring_buffer.h"

#include <stdalign.h>
#include <stdatomic.h>
#include <string.h>

#include "base/memory.h"

struct RingBuffer {
    /* These two count items, and only ever go up. Each has its own cache line, to avoid false
     * sharing between the two threads. */
    alignas(MEMORY_ALIGNMENT) atomic_size_t written;
    alignas(MEMORY_ALIGNMENT) atomic_size_t read;
    size_t capacity;
    size_t item_size;
    /* This is the number of slots minus one. That number is a power of two, so the counters may
     * safely overflow. */
    size_t slot_mask;
    unsigned char items[];
};

RingBuffer *ring_buffer_create(size_t capacity, size_t item_size)
{
    size_t slots = 1;
    while (slots < capacity) {
        slots *= 2;
    }
    RingBuffer *ring = memory_allocate(1, sizeof(RingBuffer) + slots * item_size);
    if (ring != NULL) {
        ring->capacity = capacity;
        ring->item_size = item_size;
        ring->slot_mask = slots - 1;
    }
    return ring;
}

void ring_buffer_destroy(RingBuffer *ring)
{
    free(ring);
}

REALTIME static unsigned char *slot(RingBuffer *ring, size_t position)
{
    return ring->items + (position & ring->slot_mask) * ring->item_size;
}

REALTIME bool ring_buffer_write(RingBuffer *ring, const void *items, size_t count)
{
    if (count > ring->capacity - ring_buffer_count(ring)) {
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

REALTIME size_t ring_buffer_count(const RingBuffer *ring)
{
    const size_t read = atomic_load_explicit(&ring->read, memory_order_acquire);
    return atomic_load_explicit(&ring->written, memory_order_acquire) - read;
}

REALTIME bool ring_buffer_peek(RingBuffer *ring, void *item)
{
    if (ring_buffer_count(ring) == 0) {
        return false;
    }
    const size_t read = atomic_load_explicit(&ring->read, memory_order_relaxed);
    memcpy(item, slot(ring, read), ring->item_size);
    return true;
}

REALTIME bool ring_buffer_read(RingBuffer *ring, void *item)
{
    if (!ring_buffer_peek(ring, item)) {
        return false;
    }
    const size_t read = atomic_load_explicit(&ring->read, memory_order_relaxed);
    atomic_store_explicit(&ring->read, read + 1, memory_order_release);
    return true;
}
