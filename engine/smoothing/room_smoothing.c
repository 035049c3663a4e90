#include "engine/smoothing/room_smoothing.h"

#include "dsp/filters/easing.h"
#include "dsp/reverb/type.h"
#include "dsp/room/decay.h"

/* One degree of temperature changes the delay of a 500 m path by about as much as this distance
 * does. */
static const double metres_per_degree = 1;

REALTIME void room_smoothing_add_temperature_change(RoomSmoothing *smoothing, double degrees,
                                                    RampTime ramp_time)
{
    jump_detector_add_change(&smoothing->temperature_jumps, metres_per_degree * degrees, ramp_time);
}

REALTIME static void advance_room(RoomSmoothing *smoothing, TickState *tick_state)
{
    Room *room = &tick_state->room;
    const SpaceParams *space = &tick_state->params.space;
    tick_state->walls_have_changed =
        !smoothing->has_started ||
        params_differ(room->absorption, space->absorption, sizeof room->absorption);
    tick_state->climate_has_changed =
        !smoothing->has_started ||
        params_differ(&room->climate, &space->climate, sizeof room->climate);
    memcpy(room->absorption, space->absorption, sizeof room->absorption);
    room->climate = space->climate;
    tick_state->listener_motion_flags = motion_flags_of_both(
        tick_state->listener_motion_flags, jump_detector_advance(&smoothing->temperature_jumps));

    MotionFlags size_flags;
    MotionFlags centre_flags;
    tick_state->has_changed |= position_ramp_advance(&smoothing->size, &room->size, &size_flags);
    tick_state->has_changed |=
        position_ramp_advance(&smoothing->centre, &room->centre, &centre_flags);
    tick_state->room_motion_flags = motion_flags_of_both(size_flags, centre_flags);
}

REALTIME static double wanted_t60(const ReverbParams *params, const Room *room, size_t band)
{
    const double ratios[BAND_COUNT] = {params->low_ratio, 1, params->high_ratio};
    const double own = params->t60_seconds * ratios[band];
    const double followed = params->follow > 0 ? decay_with_air(room, band) : own;
    return clamp(own + params->follow * (followed - own), SHORTEST_T60_SECONDS,
                 LONGEST_T60_SECONDS);
}

REALTIME static void advance_reverb(const ReverbParams *params, const Room *room,
                                    ReverbSettings *reverb)
{
    reverb->t60_has_changed = false;
    for (size_t band = 0; band < BAND_COUNT; band++) {
        reverb->t60_has_changed |=
            ease_towards(&reverb->t60_seconds.at[band], wanted_t60(params, room, band));
    }
    reverb->gain = (float)amplitude_of(params->gain_db);
}

REALTIME void room_smoothing_advance(RoomSmoothing *smoothing, TickState *tick_state)
{
    advance_room(smoothing, tick_state);
    advance_reverb(&tick_state->params.reverb, &tick_state->room, &tick_state->reverb);
    smoothing->has_started = true;
}
