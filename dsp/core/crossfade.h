/* Times the crossfade from one delay to another, which takes 32 ms at 48 kHz. */
#pragma once

#include "dsp/core/curve.h"

enum {
    CROSSFADE_TICKS = 12
};

/* A zeroed struct is a crossfade that is not running. */
typedef struct {
    Fader fade_in; /* This is the gain of the signal that is fading in. */
    int ticks_done;
} Crossfade;

REALTIME static inline bool crossfade_is_running(const Crossfade *crossfade)
{
    return crossfade->ticks_done > 0;
}

/* Starts the crossfade, with the current tick as its first. */
REALTIME static inline void crossfade_start(Crossfade *crossfade)
{
    *crossfade = (Crossfade){{.newest = 1.0F / CROSSFADE_TICKS}, 1};
}

/* Call this at the start of each tick. */
REALTIME static inline void crossfade_advance(Crossfade *crossfade)
{
    if (!crossfade_is_running(crossfade)) {
        return;
    }
    crossfade->ticks_done += crossfade->ticks_done < CROSSFADE_TICKS ? 1 : 0;
    fader_move(&crossfade->fade_in, (float)crossfade->ticks_done / CROSSFADE_TICKS, false);
    if (crossfade->fade_in.oldest == 1) {
        *crossfade = (Crossfade){0};
    }
}
