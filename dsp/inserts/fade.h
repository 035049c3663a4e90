/* This is the fade of an insert, a voice or a comb that comes or goes. It takes 21 ms at 48 kHz. */
#pragma once

#include <math.h>

#include "dsp/core/curve.h"

enum {
    FADE_TICKS = 8
};

/* Call this once a tick, with a target level from 0 to 1. The fade may reverse at any time. */
REALTIME static inline void fade_towards(Fader *fader, float level, bool at_once)
{
    const float step = 1.0F / FADE_TICKS;
    const float missing = level - fader->newest;
    const bool arrives = at_once || fabsf(missing) <= step;
    fader_move(fader, arrives ? level : fader->newest + copysignf(step, missing), at_once);
}
