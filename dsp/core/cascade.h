/* A cascade is a series of biquads (second-order IIR sections) whose coefficients may vary over
 * time. A recursive filter cannot be vectorised along time, so the kernels run many cascades side
 * by side, one in each SIMD lane. */
#pragma once

#include <stddef.h>

enum {
    MAX_SECTIONS = 7,
    /* One call of the kernel takes at most this many cascades. */
    CASCADE_BATCH = 16,
};

/* The transfer function is (b0 + b1/z + b2/z^2) / (1 + a1/z + a2/z^2). */
typedef struct {
    float b0, b1, b2, a1, a2;
} Biquad;

/* During a tick each coefficient is interpolated linearly from `from` to `to`. If both of those
 * filters are stable, so is every filter between them. The padding is there because the kernels
 * load and store the struct in whole vectors. */
typedef struct {
    /* Each section has two state variables, in transposed direct form II. */
    float state[CASCADE_BATCH];
    Biquad from[MAX_SECTIONS];
    Biquad to[MAX_SECTIONS];
    float padding[10];
} Cascade;

_Static_assert(sizeof(Cascade) % (CASCADE_BATCH * sizeof(float)) == 0, "must be whole vectors");

/* The input and the output may be the same buffer. Both must have room for the span rounded up to a
 * multiple of CASCADE_BATCH frames. The kernel may overwrite the output between the end of the span
 * and that multiple. */
typedef struct {
    Cascade *cascade;
    const float *input;
    float *output;
} CascadeJob;
