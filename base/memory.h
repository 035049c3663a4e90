/* Allocates aligned memory and growing arrays. Release all such memory with free(). */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdlib.h>

enum {
    /* This is the size in bytes of a cache line, and of the widest SIMD vector. */
    MEMORY_ALIGNMENT = 64,
    CACHE_LINE_FLOATS = MEMORY_ALIGNMENT / sizeof(float),
    MEBIBYTE = 1024 * 1024,
};

/* Returns aligned, zeroed memory, or NULL. Its pages have already been written to, so the audio
 * thread causes no page fault when it first uses them. */
void *memory_allocate(size_t count, size_t size);

#define ALLOCATE(type, count) ((type *)memory_allocate((count), sizeof(type)))

/* Asks the processor to load memory into its cache ahead of use. This is real-time safe. */
static inline void prefetch(const void *memory, size_t bytes)
{
    for (size_t at = 0; at < bytes; at += MEMORY_ALIGNMENT) {
        __builtin_prefetch((const char *)memory + at);
    }
}

/* Works like realloc() for `count` items of `size` bytes, and fails if that product overflows.
 * Neither number may be zero. The result is not aligned to MEMORY_ALIGNMENT. */
void *memory_resize(void *array, size_t count, size_t size);

/* Makes room for `count` + 1 items, and returns the array, which may have moved. On failure it
 * returns NULL and leaves `array` as it was. */
void *memory_grow(void *array, size_t *capacity, size_t count, size_t size);

/* Returns true if `bytes` could be allocated at this moment. FFTW, libsndfile and libsoxr can end
 * the process when an allocation fails, so call this before giving them work. */
bool memory_has_room(size_t bytes);
