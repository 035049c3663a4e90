#include "engine/smoothing/room_motion.h"

#include "dsp/filters/easing.h"
#include "dsp/reverb/type.h"
#include "dsp/room/decay.h"

/* A degree changes a path of 500 m by about this much. */
static const double metres_per_degree = 1;

REALTIME static Ramp *plain_ramp(RoomMotion *motion, Control control)
{
    Ramp *const ramps[CONTROL_COUNT] = {
        [CONTROL_HUMIDITY] = &motion->humidity,
        [CONTROL_OCCLUSION] = &motion->occlusion,
        [CONTROL_T60] = &motion->t60,
        [CONTROL_LOW_RATIO] = &motion->low_ratio,
        [CONTROL_HIGH_RATIO] = &motion->high_ratio,
        [CONTROL_FOLLOW] = &motion->follow,
        [CONTROL_REVERB_GAIN] = &motion->gain_db,
        [CONTROL_PREDELAY] = &motion->predelay,
    };
    return ramps[control];
}

REALTIME void room_motion_apply(RoomMotion *motion, const Change *change, Pace pace)
{
    const Control control = change->control;
    const double value = (double)change->values[0];
    motion->was_set = true;

    if (control_is_among(control, CONTROL_ROOM_WIDTH, 3)) {
        mover_go(&motion->size, control - CONTROL_ROOM_WIDTH, change, pace);
    } else if (control_is_among(control, CONTROL_ROOM_X, 3)) {
        mover_go(&motion->centre, control - CONTROL_ROOM_X, change, pace);
    } else if (control_is_among(control, CONTROL_FIRST_WALL, WALL_COUNT)) {
        for (size_t band = 0; band < BAND_COUNT; band++) {
            ramp_go(&motion->walls[control - CONTROL_FIRST_WALL][band],
                    (double)change->values[band], pace);
        }
    } else if (control == CONTROL_ORDER) {
        for (unsigned order = 0; order <= MAX_ORDER; order++) {
            ramp_go(&motion->orders[order], order <= value ? 1 : 0, pace);
        }
    } else if (control == CONTROL_TEMPERATURE) {
        gait_note(&motion->warming, metres_per_degree * (value - motion->temperature.value), pace);
        ramp_go(&motion->temperature, value, pace);
    } else {
        ramp_go(plain_ramp(motion, control), value, pace);
    }
}

/* Each of these is false if nothing has changed. */
REALTIME static bool advance_into(Ramp *ramp, double *value)
{
    const double old = *value;
    ramp_advance(ramp);
    *value = ramp->value;
    return *value != old;
}

REALTIME static bool advance_share(Ramp *ramp, float *share)
{
    const float old = *share;
    ramp_advance(ramp);
    *share = (float)ramp->value;
    return *share != old;
}

REALTIME static bool advance_room(RoomMotion *motion, TickState *tick_state)
{
    Room *room = &tick_state->room;
    tick_state->walls_have_changed = !motion->has_started;
    for (size_t wall = 0; wall < WALL_COUNT; wall++) {
        for (size_t band = 0; band < BAND_COUNT; band++) {
            tick_state->walls_have_changed |=
                advance_into(&motion->walls[wall][band], &room->absorption[wall].at[band]);
        }
    }
    tick_state->climate_has_changed = !motion->has_started;
    tick_state->climate_has_changed |=
        advance_into(&motion->temperature, &room->climate.temperature_celsius);
    tick_state->climate_has_changed |=
        advance_into(&motion->humidity, &room->climate.humidity_percent);
    tick_state->listener_motion_flags =
        motion_flags_of_both(tick_state->listener_motion_flags, gait_advance(&motion->warming));

    MotionFlags swelling;
    MotionFlags shifting;
    bool has_changed = tick_state->walls_have_changed || tick_state->climate_has_changed;
    has_changed |= mover_advance(&motion->size, &room->size, &swelling);
    has_changed |= mover_advance(&motion->centre, &room->centre, &shifting);
    tick_state->room_motion_flags = motion_flags_of_both(swelling, shifting);
    for (size_t order = 0; order <= MAX_ORDER; order++) {
        has_changed |= advance_share(&motion->orders[order], &tick_state->order_shares[order]);
    }
    has_changed |= advance_share(&motion->occlusion, &tick_state->occlusion);
    return has_changed;
}

REALTIME static Bands wanted_t60(const RoomMotion *motion, const Room *room)
{
    const double ratios[BAND_COUNT] = {motion->low_ratio.value, 1, motion->high_ratio.value};
    Bands seconds;
    for (size_t band = 0; band < BAND_COUNT; band++) {
        const double own = motion->t60.value * ratios[band];
        const double followed = motion->follow.value > 0 ? decay_with_air(room, band) : own;
        seconds.at[band] = clamp(own + motion->follow.value * (followed - own),
                                 SHORTEST_T60_SECONDS, LONGEST_T60_SECONDS);
    }
    return seconds;
}

REALTIME static void advance_reverb(RoomMotion *motion, const Room *room, bool room_has_changed,
                                    ReverbSettings *reverb)
{
    bool has_changed = room_has_changed || motion->was_set;
    has_changed |= ramp_advance(&motion->t60);
    has_changed |= ramp_advance(&motion->low_ratio);
    has_changed |= ramp_advance(&motion->high_ratio);
    has_changed |= ramp_advance(&motion->follow);
    if (has_changed) {
        motion->wanted_t60 = wanted_t60(motion, room);
    }
    reverb->t60_has_changed = false;
    for (size_t band = 0; band < BAND_COUNT; band++) {
        reverb->t60_has_changed |=
            ease_towards(&reverb->t60_seconds.at[band], motion->wanted_t60.at[band]);
    }
    ramp_advance_level(&motion->gain_db);
    ramp_advance(&motion->predelay);
    reverb->gain = (float)amplitude_of(motion->gain_db.value);
    /* The predelay crossfades, so smoothing would only make it stop on the way. */
    const bool is_smoothing = ramp_smoothing_ticks(&motion->predelay) > 0;
    reverb->predelay_seconds = is_smoothing ? motion->predelay.to : motion->predelay.value;
}

REALTIME void room_motion_advance(RoomMotion *motion, TickState *tick_state)
{
    const bool has_changed = advance_room(motion, tick_state);
    advance_reverb(motion, &tick_state->room, has_changed, &tick_state->reverb);
    tick_state->has_changed |= has_changed;
    motion->was_set = false;
    motion->has_started = true;
}

REALTIME void room_motion_resize(RoomMotion *motion, Vector size, TickState *tick_state)
{
    if (!vector_equals(size, tick_state->room.size)) {
        tick_state->room.size = size;
        tick_state->room_motion_flags.has_jitter = true;
        tick_state->has_changed = true;
        motion->was_set = true;
    }
}
