/* A slice is a range of consecutive channels or sources, which are numbered from 0. */
#pragma once

#include <stdbool.h>

#include "base/bounds.h"

typedef struct {
    size_t first;
    size_t end; /* This is one past the last number in the range. */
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

/* Returns the part of the slice that is below `count`. The result may be empty. */
static inline Slice slice_within(Slice slice, size_t count)
{
    return (Slice){smaller(slice.first, count), smaller(slice.end, count)};
}
