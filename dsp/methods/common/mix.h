/* All that the methods add a span to. A bus that the rig has no use for has no channels. */
#pragma once

#include "dsp/binaural/pairs.h"
#include "dsp/core/bus.h"
#include "dsp/speakers/feeds.h"

typedef struct {
    Bus feeds[FEED_COUNT]; /* on headphones, the centred one is the ears */
    Bus sends;             /* as in reverb/reverb.h */
    bool has_reverb;       /* without one, the sends are left alone */
    Bus harmonics;         /* the Ambisonic bus */
    Bus pairs[MAX_PAIRS];  /* the inputs of the crosstalk cancellers */
    Bus brir_tail;         /* those of a head's tail */
} Mix;

/* A mix with buses of its own, as large as the model's. It must start as zeros. False when out of
 * memory; mix_release() is safe either way. */
bool mix_allocate_like(Mix *mix, const Mix *main_mix);
void mix_release(Mix *mix);

/* For such a mix, before and after a span is rendered into it. */
REALTIME void mix_clear(Mix *mix, const Mix *main_mix, Span span);
REALTIME void mix_add_to(const Mix *mix, const Mix *main_mix, const Kernels *kernels, Span span);
