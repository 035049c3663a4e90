/* Panning methods leave a disabled loudspeaker out. What reaches its output all the same (`direct`,
 * the reverb, a decoder from a file) is played from its place by the others. */
#pragma once

#include "dsp/core/bus.h"
#include "dsp/core/kernels.h"
#include "dsp/core/layout.h"

typedef struct {
    uint32_t output;
    float gains[MAX_OUTPUTS];
} Detour;

typedef struct {
    Detour *all;
    size_t count;
} Detours;

/* Release with free(detours->all), whatever the result. */
bool detours_build(Detours *detours, const Layout *layout, Error *error);

REALTIME void detours_run(const Detours *detours, const Kernels *kernels, const Bus *bus,
                          Span span);
