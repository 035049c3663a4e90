/* Ramps the loudspeakers' trims and the bass management to their targets. */
#pragma once

#include "dsp/core/tick_state.h"
#include "engine/smoothing/param_ramp.h"

typedef struct {
    ParamRamp ramps[MAX_OUTPUTS][TRIM_COUNT];
    TrimValue trims[MAX_OUTPUTS][TRIM_COUNT];
    double busy_ticks; /* A trim may be moving for this many more ticks. */
    Ramp bass_management;
    Ramp crossover_hz;
} SpeakerSmoothing;

REALTIME void speaker_smoothing_apply_trim(SpeakerSmoothing *smoothing, size_t speaker,
                                           const TrimChange *change, RampTime ramp_time);
/* A frequency of 0 switches the bass management off. */
REALTIME void speaker_smoothing_apply_crossover(SpeakerSmoothing *smoothing, double frequency_hz,
                                                RampTime ramp_time);

/* Advances the ramps by one tick. The result points into `smoothing`. */
REALTIME SpeakerSettings speaker_smoothing_advance(SpeakerSmoothing *smoothing);
