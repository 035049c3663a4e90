/* Runs one fixed FIR filter, such as a loudspeaker's correction filter or a headphone equaliser.
 * The convolution adds no latency of its own. */
#pragma once

#include "dsp/convolution/convolver.h"
#include "dsp/core/format.h"

/* Holds an impulse response at the engine's sample rate. */
typedef struct {
    float *taps; /* This is NULL if there is no filter. */
    size_t count;
} Fir;

/* A zeroed struct has no filter, and leaves the signal unchanged. */
typedef struct {
    FilterBank *bank;
    Convolver *convolver;
    size_t frames;
    size_t onset_frames; /* The filter's main peak has passed after this many frames. */
} Correction;

/* Returns false when out of memory. Call correction_release() in either case. */
bool correction_build(Correction *correction, const EngineFormat *format, Fir fir);
void correction_release(Correction *correction);

REALTIME static inline void correction_run(Correction *correction, float *samples, Span span)
{
    if (correction->convolver != NULL) {
        convolver_filter(correction->convolver, 0, samples, samples, span);
    }
}
