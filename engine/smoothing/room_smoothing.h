/* Ramps the room's size and offset, and works out the room and the reverb's settings from them and
 * from the scene's params. */
#pragma once

#include "engine/smoothing/position_ramp.h"

typedef struct {
    PositionRamp size;
    PositionRamp centre;
    JumpDetector temperature_jumps;
    bool has_started;
} RoomSmoothing;

/* Records that the temperature has a new target, which is `degrees` away from its current value.
 * The speed of sound then changes, and with it every delay. */
REALTIME void room_smoothing_add_temperature_change(RoomSmoothing *smoothing, double degrees,
                                                    RampTime ramp_time);

/* Advances the ramps by one tick, and updates the room and the reverb in the tick state. Advance
 * its params first. This adds to the tick state's `listener_motion_flags` and `has_changed`, and
 * does not clear them. */
REALTIME void room_smoothing_advance(RoomSmoothing *smoothing, TickState *tick_state);
