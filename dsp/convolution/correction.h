/* A loudspeaker's correction filter: a convolution that adds no latency of its own. */
#pragma once

#include "dsp/convolution/convolver.h"
#include "dsp/core/format.h"

/* At the running rate. */
typedef struct {
    float *taps; /* NULL for no filter */
    size_t count;
} Fir;

/* All zeros is none. */
typedef struct {
    FilterBank *bank;
    Convolver *convolver;
    size_t frames;
    size_t onset_frames; /* until its main peak has passed */
} Correction;

/* False when out of memory; correction_release() is safe either way. */
bool correction_build(Correction *correction, const Format *format, Fir fir);
void correction_release(Correction *correction);

REALTIME static inline void correction_run(Correction *correction, float *samples, Span span)
{
    if (correction->convolver != NULL) {
        convolver_filter(correction->convolver, 0, samples, samples, span);
    }
}
