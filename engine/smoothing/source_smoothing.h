/* Ramps the controls of one source to their targets. */
#pragma once

#include "engine/smoothing/position_ramp.h"

typedef struct {
    uint32_t from, to;
    Ramp progress;
} ChoiceRamp;

typedef struct {
    PositionRamp position;
    Ramp gain_db;
    Ramp mute;
    Ramp solo;
    Ramp spread;
    Ramp radius;
    Ramp rolloff;
    Ramp air;
    Ramp yaw_deg;
    Ramp back;
    Ramp send_db;
    Ramp reflections;
    Ramp plane;
    bool has_doppler;
    double fader; /* This is the gain and the mute together, as an amplitude. */
    double soloing;
    ChoiceRamp method;
    ChoiceRamp output;
    ChoiceRamp upmix;
    /* A control other than the position may be moving for this many more ticks. */
    double busy_ticks;
} SourceSmoothing;

/* Applies a change of a source control. Coordinates and object controls go to automation_apply()
 * instead. */
REALTIME void source_smoothing_apply(SourceSmoothing *source, const Change *change,
                                     RampTime ramp_time);

/* Advances the ramps by one tick, and updates the emitter. `soloing` is 1 while any source is
 * soloed. */
REALTIME void source_smoothing_advance(SourceSmoothing *source, double soloing, bool soloing_moves,
                                       Emitter *emitter);

/* Returns the source's amplitude after soloing. It uses the source's own solo or `other_solo`,
 * whichever is larger. */
REALTIME float source_smoothing_gain(const SourceSmoothing *source, double other_solo);
