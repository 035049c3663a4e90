#include "engine/smoothing/room_smoothing.h"

#include "dsp/filters/easing.h"
#include "dsp/reverb/type.h"
#include "dsp/room/decay.h"

/* One degree of temperature changes the delay of a 500 m path by about as much as this distance
 * does. */
static const double metres_per_degree = 1;

REALTIME static Ramp *plain_ramp(RoomSmoothing *smoothing, ControlId control)
{
    Ramp *const ramps[CONTROL_COUNT] = {
        [CONTROL_HUMIDITY] = &smoothing->humidity,
        [CONTROL_OCCLUSION] = &smoothing->occlusion,
        [CONTROL_T60] = &smoothing->t60,
        [CONTROL_LOW_RATIO] = &smoothing->low_ratio,
        [CONTROL_HIGH_RATIO] = &smoothing->high_ratio,
        [CONTROL_FOLLOW] = &smoothing->follow,
        [CONTROL_REVERB_GAIN] = &smoothing->gain_db,
        [CONTROL_PREDELAY] = &smoothing->predelay,
    };
    return ramps[control];
}

REALTIME void room_smoothing_apply(RoomSmoothing *smoothing, const Change *change,
                                   RampTime ramp_time)
{
    const ControlId control = change->control;
    const double value = (double)change->values[0];
    smoothing->was_set = true;

    if (control_is_among(control, CONTROL_ROOM_WIDTH, 3)) {
        position_ramp_to(&smoothing->size, control - CONTROL_ROOM_WIDTH, change, ramp_time);
    } else if (control_is_among(control, CONTROL_ROOM_X, 3)) {
        position_ramp_to(&smoothing->centre, control - CONTROL_ROOM_X, change, ramp_time);
    } else if (control_is_among(control, CONTROL_FIRST_WALL, WALL_COUNT)) {
        for (size_t band = 0; band < BAND_COUNT; band++) {
            ramp_to(&smoothing->walls[control - CONTROL_FIRST_WALL][band],
                    (double)change->values[band], ramp_time);
        }
    } else if (control == CONTROL_ORDER) {
        for (unsigned order = 0; order <= MAX_REFLECTION_ORDER; order++) {
            ramp_to(&smoothing->orders[order], order <= value ? 1 : 0, ramp_time);
        }
    } else if (control == CONTROL_TEMPERATURE) {
        jump_detector_add_change(&smoothing->temperature_jumps,
                                 metres_per_degree * (value - smoothing->temperature.value),
                                 ramp_time);
        ramp_to(&smoothing->temperature, value, ramp_time);
    } else {
        ramp_to(plain_ramp(smoothing, control), value, ramp_time);
    }
}

/* This function and the next two return false if nothing has changed. */
REALTIME static bool advance_into(Ramp *ramp, double *value)
{
    const double old = *value;
    ramp_advance(ramp);
    *value = ramp->value;
    return *value != old;
}

REALTIME static bool advance_weight(Ramp *ramp, float *weight)
{
    const float old = *weight;
    ramp_advance(ramp);
    *weight = (float)ramp->value;
    return *weight != old;
}

REALTIME static bool advance_room(RoomSmoothing *smoothing, TickState *tick_state)
{
    Room *room = &tick_state->room;
    tick_state->walls_have_changed = !smoothing->has_started;
    for (size_t wall = 0; wall < WALL_COUNT; wall++) {
        for (size_t band = 0; band < BAND_COUNT; band++) {
            tick_state->walls_have_changed |=
                advance_into(&smoothing->walls[wall][band], &room->absorption[wall].at[band]);
        }
    }
    tick_state->climate_has_changed = !smoothing->has_started;
    tick_state->climate_has_changed |=
        advance_into(&smoothing->temperature, &room->climate.temperature_celsius);
    tick_state->climate_has_changed |=
        advance_into(&smoothing->humidity, &room->climate.humidity_percent);
    tick_state->listener_motion_flags = motion_flags_of_both(
        tick_state->listener_motion_flags, jump_detector_advance(&smoothing->temperature_jumps));

    MotionFlags size_flags;
    MotionFlags centre_flags;
    bool has_changed = tick_state->walls_have_changed || tick_state->climate_has_changed;
    has_changed |= position_ramp_advance(&smoothing->size, &room->size, &size_flags);
    has_changed |= position_ramp_advance(&smoothing->centre, &room->centre, &centre_flags);
    tick_state->room_motion_flags = motion_flags_of_both(size_flags, centre_flags);
    for (size_t order = 0; order <= MAX_REFLECTION_ORDER; order++) {
        has_changed |= advance_weight(&smoothing->orders[order], &tick_state->order_weights[order]);
    }
    has_changed |= advance_weight(&smoothing->occlusion, &tick_state->occlusion);
    return has_changed;
}

REALTIME static Bands wanted_t60(const RoomSmoothing *smoothing, const Room *room)
{
    const double ratios[BAND_COUNT] = {smoothing->low_ratio.value, 1, smoothing->high_ratio.value};
    Bands seconds;
    for (size_t band = 0; band < BAND_COUNT; band++) {
        const double own = smoothing->t60.value * ratios[band];
        const double followed = smoothing->follow.value > 0 ? decay_with_air(room, band) : own;
        seconds.at[band] = clamp(own + smoothing->follow.value * (followed - own),
                                 SHORTEST_T60_SECONDS, LONGEST_T60_SECONDS);
    }
    return seconds;
}

REALTIME static void advance_reverb(RoomSmoothing *smoothing, const Room *room,
                                    bool room_has_changed, ReverbSettings *reverb)
{
    bool has_changed = room_has_changed || smoothing->was_set;
    has_changed |= ramp_advance(&smoothing->t60);
    has_changed |= ramp_advance(&smoothing->low_ratio);
    has_changed |= ramp_advance(&smoothing->high_ratio);
    has_changed |= ramp_advance(&smoothing->follow);
    if (has_changed) {
        smoothing->wanted_t60 = wanted_t60(smoothing, room);
    }
    reverb->t60_has_changed = false;
    for (size_t band = 0; band < BAND_COUNT; band++) {
        reverb->t60_has_changed |=
            ease_towards(&reverb->t60_seconds.at[band], smoothing->wanted_t60.at[band]);
    }
    ramp_advance_level(&smoothing->gain_db);
    ramp_advance(&smoothing->predelay);
    reverb->gain = (float)amplitude_of(smoothing->gain_db.value);
    /* The predelay changes by crossfading, so smoothing would only make it stop at values in
     * between. */
    const bool is_smoothing = ramp_smoothing_ticks(&smoothing->predelay) > 0;
    reverb->predelay_seconds = is_smoothing ? smoothing->predelay.to : smoothing->predelay.value;
}

REALTIME void room_smoothing_advance(RoomSmoothing *smoothing, TickState *tick_state)
{
    const bool has_changed = advance_room(smoothing, tick_state);
    advance_reverb(smoothing, &tick_state->room, has_changed, &tick_state->reverb);
    tick_state->has_changed |= has_changed;
    smoothing->was_set = false;
    smoothing->has_started = true;
}

REALTIME void room_smoothing_resize(RoomSmoothing *smoothing, Vector size, TickState *tick_state)
{
    if (!vector_equals(size, tick_state->room.size)) {
        tick_state->room.size = size;
        tick_state->room_motion_flags.has_jitter = true;
        tick_state->has_changed = true;
        smoothing->was_set = true;
    }
}
