/* Ramps the params and the position of one source to their targets. */
#pragma once

#include "engine/smoothing/param_ramp.h"
#include "engine/smoothing/position_ramp.h"

typedef struct {
    PositionRamp position;
    ParamRamp ramps[SOURCE_PARAM_COUNT];
    SourceParams params; /* These are the values in this tick, before automation acts on them. */
    double fader;        /* This is the gain and the mute together, as an amplitude. */
    double soloing;
    /* A param may be moving for this many more ticks. */
    double busy_ticks;
} SourceSmoothing;

REALTIME void source_smoothing_apply(SourceSmoothing *source, const ParamChange *change,
                                     RampTime ramp_time);

/* Advances the ramps by one tick, and updates the emitter. `soloing` is 1 while any source is
 * soloed. */
REALTIME void source_smoothing_advance(SourceSmoothing *source, double soloing, bool soloing_moves,
                                       Emitter *emitter);

/* Returns the source's amplitude after soloing. It uses the source's own solo or `other_solo`,
 * whichever is larger. */
REALTIME float source_smoothing_gain(const SourceSmoothing *source, double other_solo);
