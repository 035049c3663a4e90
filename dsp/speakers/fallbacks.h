/* Panning methods leave a disabled loudspeaker out. What reaches its output all the same (`direct`,
 * the reverb, a decoder from a file) is played from its place by the others. */
#pragma once

#include "dsp/core/bus.h"
#include "dsp/core/kernels.h"
#include "dsp/core/layout.h"

typedef struct {
    uint32_t output;
    float gains[MAX_OUTPUTS];
} SpeakerFallback;

typedef struct {
    SpeakerFallback *all;
    size_t count;
} SpeakerFallbacks;

/* Release with free(detours->all), whatever the result. */
bool fallbacks_build(SpeakerFallbacks *fallbacks, const Layout *layout, Error *error);

REALTIME void fallbacks_run(const SpeakerFallbacks *fallbacks, const Kernels *kernels,
                            const Bus *bus, Span span);
