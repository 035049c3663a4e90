/* The controls of one source, on their way to their values. */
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
    double fader; /* its gain and mute, as an amplitude */
    double soloing;
    ChoiceRamp method;
    ChoiceRamp output;
    ChoiceRamp upmix;
    /* Until then a control other than the position may be moving. */
    double busy_ticks;
} SourceSmoothing;

/* For any control but a coordinate and those that compose. */
REALTIME void source_smoothing_apply(SourceSmoothing *source, const Change *change,
                                     RampTime ramp_time);

/* Moves on by a tick, and brings the emitter up to date. `soloing` is 1 while any source is. */
REALTIME void source_smoothing_advance(SourceSmoothing *source, double soloing, bool soloing_moves,
                                       Emitter *emitter);

/* With its solo, or with that other if it is further in. */
REALTIME float source_smoothing_gain(const SourceSmoothing *source, double other_solo);
