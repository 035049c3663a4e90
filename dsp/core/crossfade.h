/* The fade from one delay to another: 32 ms at 48 kHz. */
#pragma once

#include "dsp/core/curve.h"

enum {
    CROSSFADE_TICKS = 12
};

/* All zeros is none. */
typedef struct {
    Fader share; /* of what is coming in */
    int ticks_done;
} Crossfade;

REALTIME static inline bool crossfade_is_running(const Crossfade *crossfade)
{
    return crossfade->ticks_done > 0;
}

/* This tick is its first. */
REALTIME static inline void crossfade_start(Crossfade *crossfade)
{
    *crossfade = (Crossfade){{.newest = 1.0F / CROSSFADE_TICKS}, 1};
}

/* Call at the start of each tick. */
REALTIME static inline void crossfade_advance(Crossfade *crossfade)
{
    if (!crossfade_is_running(crossfade)) {
        return;
    }
    crossfade->ticks_done += crossfade->ticks_done < CROSSFADE_TICKS ? 1 : 0;
    fader_move(&crossfade->share, (float)crossfade->ticks_done / CROSSFADE_TICKS, false);
    if (crossfade->share.oldest == 1) {
        *crossfade = (Crossfade){0};
    }
}
