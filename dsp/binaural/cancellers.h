/* A crosstalk canceller for each pair of loudspeakers. What is added to its two inputs arrives at
 * the two ears of a listener at the centre. hrtf/crosstalk/design.c designs them. */
#pragma once

#include "dsp/binaural/pairs.h"
#include "dsp/convolution/filter_matrix.h"
#include "dsp/core/format.h"

typedef struct {
    HrtfSet *hrtf; /* for the sources that play through them */
    Pairs pairs;
    Bus responses[MAX_PAIRS]; /* for a FilterMatrix, from the ears to the loudspeakers */
    size_t latency_frames;
} CancellerDesign;

typedef struct {
    HrtfSet *hrtf;
    Pairs pairs;
    FilterMatrix matrices[MAX_PAIRS];
} Cancellers;

/* It shares the head. NULL when out of memory. */
Cancellers *cancellers_create(const Format *format, const CancellerDesign *design);
void cancellers_destroy(Cancellers *cancellers);

/* After the methods: adds one span to the loudspeakers' feed. */
REALTIME void cancellers_render(Cancellers *cancellers, const Bus *feeds, Span span);
