/* A mix holds all the buses that the methods add a span to. A bus that the rig does not use has no
 * channels. */
#pragma once

#include "dsp/binaural/pairs.h"
#include "dsp/core/bus.h"
#include "dsp/speakers/feeds.h"

typedef struct {
    Bus feeds[FEED_COUNT]; /* On headphones, FEED_CENTRED holds the two ears. */
    Bus sends;             /* See dsp/reverb/reverb.h for the channels. */
    bool has_reverb;       /* If this is false, the sends are not touched. */
    Bus harmonics;         /* This is the HOA bus. */
    Bus pairs[MAX_PAIRS];  /* These are the inputs of the crosstalk cancellers. */
    Bus brir_tail;         /* These are the inputs of the BRIR tail. */
} Mix;

/* Gives `mix` buses of its own, as large as those of `main_mix`. `mix` must be zeroed first.
 * Returns false when out of memory. Call mix_release() in either case. */
bool mix_allocate_like(Mix *mix, const Mix *main_mix);
void mix_release(Mix *mix);

/* For a mix from mix_allocate_like(), call the first of these before a span is rendered into it,
 * and the second afterwards. */
REALTIME void mix_clear(Mix *mix, const Mix *main_mix, Span span);
REALTIME void mix_add_to(const Mix *mix, const Mix *main_mix, const Kernels *kernels, Span span);
