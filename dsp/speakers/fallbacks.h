/* Fallbacks for disabled loudspeakers. The panning methods leave a disabled loudspeaker out, but
 * `direct`, the reverb or a decoder from a file can still send sound to its output. The other
 * loudspeakers then play that sound from the direction of the disabled one. The sound of a disabled
 * subwoofer is shared out by layout_bass_gains(). */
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

/* Call free(fallbacks->all) whether this succeeds or fails. */
bool fallbacks_build(SpeakerFallbacks *fallbacks, const Layout *layout, Error *error);

REALTIME void fallbacks_run(const SpeakerFallbacks *fallbacks, const Kernels *kernels,
                            const Bus *bus, Span span);
