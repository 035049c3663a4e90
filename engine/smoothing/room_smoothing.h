/* Ramps the controls of the room and the reverb to their targets. */
#pragma once

#include "engine/smoothing/position_ramp.h"

typedef struct {
    PositionRamp size;
    PositionRamp centre;
    Ramp orders[MAX_REFLECTION_ORDER + 1];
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

    bool was_set; /* A control has been set since the last tick. */
    bool has_started;
} RoomSmoothing;

REALTIME void room_smoothing_apply(RoomSmoothing *smoothing, const Change *change,
                                   RampTime ramp_time);

/* Advances the ramps by one tick, and updates the room and the reverb in the tick state. It adds to
 * the tick state's `listener_motion_flags` and `has_changed`, and does not clear them. */
REALTIME void room_smoothing_advance(RoomSmoothing *smoothing, TickState *tick_state);

/* Gives the room the size that the mappings have made from its own size. Call this after
 * room_smoothing_advance(). */
REALTIME void room_smoothing_resize(RoomSmoothing *smoothing, Vector size, TickState *tick_state);
