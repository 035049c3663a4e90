/* Gives two uncorrelated signals the interaural coherence of a diffuse field. They become equal in
 * the bass, and stay uncorrelated above 1 kHz. Their total power does not change. */
#pragma once

#include "dsp/core/bus.h"
#include "dsp/core/kernels.h"

typedef struct {
    Cascade middle, side;
} Coherence;

void coherence_init(Coherence *coherence, unsigned sample_rate);

/* Processes the first two channels of the bus in place. */
REALTIME void coherence_apply(Coherence *coherence, const Kernels *kernels, const Bus *ears,
                              Span span);

REALTIME void coherence_clear(Coherence *coherence);
