/* The controls of the room and the reverb, on their way to their values. */
#pragma once

#include "engine/smoothing/position_ramp.h"

typedef struct {
    PositionRamp size;
    PositionRamp centre;
    Ramp orders[MAX_ORDER + 1];
    Ramp occlusion;
    Ramp walls[WALL_COUNT][BAND_COUNT];
    Ramp temperature;
    Ramp humidity;
    JumpDetector temperature_jumps;

    Ramp t60;
    Ramp low_ratio;
    Ramp high_ratio;
    Ramp follow;
    Ramp gain_db;
    Ramp predelay;
    Bands wanted_t60;

    bool was_set; /* since the last tick */
    bool has_started;
} RoomSmoothing;

REALTIME void room_smoothing_apply(RoomSmoothing *smoothing, const Change *change,
                                   RampTime ramp_time);

/* Moves on by a tick, and brings the scenery's room and reverb up to date. It adds to what the
 * scenery says of the listener's manner and of having changed. */
REALTIME void room_smoothing_advance(RoomSmoothing *smoothing, TickState *tick_state);

/* After that: gives the room the size that mappings have made of its own. */
REALTIME void room_smoothing_resize(RoomSmoothing *smoothing, Vector size, TickState *tick_state);
