/* Second-order filters in series, whose coefficients may move. A recursive filter cannot be
 * vectorised along time, so the kernels run many cascades side by side, one in each lane. */
#pragma once

#include <stddef.h>

enum {
    MAX_SECTIONS = 7,
    /* The most cascades in one call of the kernel. */
    CASCADE_BATCH = 16,
};

/* (b0 + b1/z + b2/z^2) / (1 + a1/z + a2/z^2) */
typedef struct {
    float b0, b1, b2, a1, a2;
} Biquad;

/* During a tick each coefficient goes straight from `from` to `to`. Every filter on the way between
 * two stable ones is stable. The kernels move the struct in whole vectors, hence the padding. */
typedef struct {
    float state[CASCADE_BATCH]; /* two for each section, in transposed direct form II */
    Biquad from[MAX_SECTIONS];
    Biquad to[MAX_SECTIONS];
    float padding[10];
} Cascade;

_Static_assert(sizeof(Cascade) % (CASCADE_BATCH * sizeof(float)) == 0, "must be whole vectors");

/* The two signals may be the same. Both must have room for the span rounded up to a multiple of
 * CASCADE_BATCH frames; what is in the output after the span is lost. */
typedef struct {
    Cascade *cascade;
    const float *input;
    float *output;
} CascadeJob;
