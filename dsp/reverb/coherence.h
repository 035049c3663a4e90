/* Makes two unrelated signals as alike as a diffuse field is at the two ears: the same in the bass,
 * and unrelated above 1 kHz. Their total power stays as it is. */
#pragma once

#include "dsp/core/bus.h"
#include "dsp/core/kernels.h"

typedef struct {
    Cascade middle, side;
} Coherence;

void coherence_init(Coherence *coherence, unsigned sample_rate);

/* In place, on the first two channels. */
REALTIME void coherence_apply(Coherence *coherence, const Kernels *kernels, const Bus *ears,
                              Span span);

REALTIME void coherence_clear(Coherence *coherence);
