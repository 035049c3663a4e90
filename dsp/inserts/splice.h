/* Finds where a tape is most like the place that is being played, so that a jump there is not
 * heard. This is the search of WSOLA (Verhelst and Roelands 1993), to a fraction of a frame. */
#pragma once

#include "dsp/inserts/shift_buffer.h"

enum {
    /* The stretches that are compared, and the choice of jumps, each hold a period of this. */
    LOWEST_SPLICED_HZ = 50,
    /* A jump may lie this many frames outside the choice, and read as many more. */
    SPLICE_MARGIN_FRAMES = 8,
};

typedef struct {
    double jump;       /* in frames, back in time */
    double similarity; /* 1 if the two places are the same, and 0 if they are unrelated */
} Splice;

/* The length of a stretch, and the number of jumps to choose from: whole vectors. */
REALTIME static inline size_t splice_frames(const Format *format)
{
    return ((size_t)format->sample_rate / LOWEST_SPLICED_HZ / MIN_TICK_FRAMES + 1) *
           MIN_TICK_FRAMES;
}

/* Compares the stretch that ends at `age` with those that end from `nearest_age` back. Of two that
 * are about as good it takes the newer, which keeps the delay short. */
REALTIME Splice splice_find(const ShiftBuffer *buffer, size_t age, size_t nearest_age);
