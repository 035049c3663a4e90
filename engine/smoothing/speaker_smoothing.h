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
} SpeakerSmoothing;

REALTIME void speaker_smoothing_apply(SpeakerSmoothing *smoothing, const Change *change,
                                      RampTime ramp_time);
/* Moves on by a tick. The result points into the motion. */
REALTIME SpeakerSettings speaker_smoothing_advance(SpeakerSmoothing *smoothing);
