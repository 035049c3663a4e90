/* Finds the position in a shift buffer that is most similar to the position being played, so that a
 * jump between them is not heard. This is the search of WSOLA (Verhelst and Roelands 1993), refined
 * to a fraction of a frame. */
#pragma once

#include "dsp/inserts/shift_buffer.h"

enum {
    /* The compared segments and the search range each hold one period of this frequency. */
    LOWEST_SPLICED_HZ = 50,
    /* A jump may lie this many frames outside the search range, and the search may read as many
     * frames beyond that. */
    SPLICE_MARGIN_FRAMES = 8,
};

typedef struct {
    double jump; /* This is in frames. A positive jump goes back in time. */
    /* This is 1 if the two segments are identical, and 0 if they are unrelated. */
    double similarity;
} Splice;

/* Returns the length of a segment, which is also the number of jumps in the search range. It is a
 * whole number of SIMD vectors. */
REALTIME static inline size_t splice_frames(const EngineFormat *format)
{
    return ((size_t)format->sample_rate / LOWEST_SPLICED_HZ / MIN_TICK_FRAMES + 1) *
           MIN_TICK_FRAMES;
}

/* Compares the segment that ends at `age` with the segments that end at `nearest_age` or earlier.
 * If two are about equally good it takes the newer, which keeps the delay short. */
REALTIME Splice splice_find(const ShiftBuffer *buffer, size_t age, size_t nearest_age);
