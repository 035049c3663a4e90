/* The controls of the loudspeakers, on their way to their values. */
#pragma once

#include "config/scene/change.h"
#include "dsp/core/tick_state.h"
#include "engine/smoothing/ramp.h"

typedef struct {
    Ramp ramps[MAX_OUTPUTS][TRIM_COUNT];
    TrimValue trims[MAX_OUTPUTS][TRIM_COUNT];
    double busy_ticks; /* until then a trim may be moving */
    Ramp aligning;
    Ramp bass_management;
    Ramp crossover_hz;
} SpeakerMotion;

REALTIME void speaker_motion_apply(SpeakerMotion *motion, const Change *change, Pace pace);
/* Moves on by a tick. The result points into the motion. */
REALTIME SpeakerSettings speaker_motion_advance(SpeakerMotion *motion);
