/* A run of channels or sources, numbered from 0. */
#pragma once

#include <stdbool.h>

#include "base/bounds.h"

typedef struct {
    size_t first;
    size_t end; /* one past the last */
} Slice;

#define ALL_OUTPUTS ((Slice){0, MAX_OUTPUTS})

static inline size_t slice_count(Slice slice)
{
    return slice.end - slice.first;
}

static inline bool slice_has(Slice slice, size_t number)
{
    return number >= slice.first && number < slice.end;
}

/* What there is of it among `count`, which may be nothing. */
static inline Slice slice_within(Slice slice, size_t count)
{
    return (Slice){smaller(slice.first, count), smaller(slice.end, count)};
}
