/* Ramps the controls of the loudspeakers (trims, alignment and bass management) to their
 * targets. */
#pragma once

#include "config/scene/change.h"
#include "dsp/core/tick_state.h"
#include "engine/smoothing/ramp.h"

typedef struct {
    Ramp ramps[MAX_OUTPUTS][TRIM_COUNT];
    TrimValue trims[MAX_OUTPUTS][TRIM_COUNT];
    double busy_ticks; /* A trim may be moving for this many more ticks. */
    Ramp aligning;
    Ramp bass_management;
    Ramp crossover_hz;
} SpeakerSmoothing;

REALTIME void speaker_smoothing_apply(SpeakerSmoothing *smoothing, const Change *change,
                                      RampTime ramp_time);
/* Advances the ramps by one tick. The result points into `smoothing`. */
REALTIME SpeakerSettings speaker_smoothing_advance(SpeakerSmoothing *smoothing);
