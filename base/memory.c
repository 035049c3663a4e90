#include "base/memory.h"

#include <stdint.h>
#include <string.h>

enum {
    FIRST_CAPACITY = 16
};

void *memory_allocate(size_t count, size_t size)
{
    if (size != 0 && count > (SIZE_MAX - MEMORY_ALIGNMENT) / size) {
        return NULL;
    }
    const size_t bytes = (count * size / MEMORY_ALIGNMENT + 1) * MEMORY_ALIGNMENT;
    void *memory = aligned_alloc(MEMORY_ALIGNMENT, bytes);
    if (memory != NULL) {
        memset(memory, 0, bytes);
    }
    return memory;
}

void *memory_resize(void *array, size_t count, size_t size)
{
    return count <= SIZE_MAX / size ? realloc(array, count * size) : NULL;
}

void *memory_grow(void *array, size_t *capacity, size_t count, size_t size)
{
    if (count < *capacity) {
        return array;
    }
    const size_t new_capacity = count < FIRST_CAPACITY ? FIRST_CAPACITY : 2 * count;
    void *moved = memory_resize(array, new_capacity, size);
    if (moved != NULL) {
        *capacity = new_capacity;
    }
    return moved;
}

bool memory_has_room(size_t bytes)
{
    void *volatile probe = malloc(bytes);
    const bool has_room = probe != NULL;
    free(probe);
    return has_room;
}
