/* The controls of the room and the reverb, on their way to their values. */
#pragma once

#include "engine/smoothing/mover.h"

typedef struct {
    Mover size;
    Mover centre;
    Ramp orders[MAX_ORDER + 1];
    Ramp occlusion;
    Ramp walls[WALL_COUNT][BAND_COUNT];
    Ramp temperature;
    Ramp humidity;
    Gait warming;

    Ramp t60;
    Ramp low_ratio;
    Ramp high_ratio;
    Ramp follow;
    Ramp gain_db;
    Ramp predelay;
    Bands wanted_t60;

    bool was_set; /* since the last tick */
    bool has_started;
} RoomMotion;

REALTIME void room_motion_apply(RoomMotion *motion, const Change *change, Pace pace);

/* Moves on by a tick, and brings the scenery's room and reverb up to date. It adds to what the
 * scenery says of the listener's manner and of having changed. */
REALTIME void room_motion_advance(RoomMotion *motion, TickState *tick_state);

/* After that: gives the room the size that mappings have made of its own. */
REALTIME void room_motion_resize(RoomMotion *motion, Vector size, TickState *tick_state);
