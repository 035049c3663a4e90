/* Allocation. Everything here is released with free(). */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdlib.h>

enum {
    /* A cache line, and the widest vector. */
    MEMORY_ALIGNMENT = 64,
    CACHE_LINE_FLOATS = MEMORY_ALIGNMENT / sizeof(float),
    MEBIBYTE = 1024 * 1024,
};

/* Returns aligned, zeroed memory, or NULL. Its pages have been touched, so the audio thread
 * meets no page fault on first use. */
void *memory_allocate(size_t count, size_t size);

#define ALLOCATE(type, count) ((type *)memory_allocate((count), sizeof(type)))

/* Asks for memory that will soon be needed. Real-time safe. */
static inline void prefetch(const void *memory, size_t bytes)
{
    for (size_t at = 0; at < bytes; at += MEMORY_ALIGNMENT) {
        __builtin_prefetch((const char *)memory + at);
    }
}

/* Works like realloc() for `count` items of `size` bytes, and fails if that product overflows.
 * Neither number may be zero. The result is not aligned to MEMORY_ALIGNMENT. */
void *memory_resize(void *array, size_t count, size_t size);

/* Returns `array`, moved if need be, with room for one more than `count` items. On failure
 * returns NULL and leaves `array` as it was. */
void *memory_grow(void *array, size_t *capacity, size_t count, size_t size);

/* FFTW, libsndfile and libsoxr can end the process if an allocation fails, so this is asked before
 * they are given work: whether so much could be had at this moment. */
bool memory_has_room(size_t bytes);
