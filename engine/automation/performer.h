/* A source or a group, as far as the two are alike: its dials on their way to their values, its
 * spin, and its place on its path. */
#pragma once

#include "engine/automation/bridge.h"
#include "engine/automation/trajectory.h"
#include "engine/smoothing/mover.h"

typedef struct {
    size_t number;
    Mover *mover; /* has its own position */
    union {
        Dials dials;
        double each_dial[DIAL_COUNT];
    };
    Ramp ramps[DIAL_COUNT];
    double busy_ticks; /* until then a dial may be moving */
    uint32_t stamp;    /* the newest that it has been sent */
    Upset upset;       /* for its owner to clear after each tick */

    Keyframes *keyframes;
    double place; /* in passes; under `bounce`, the way back is from 1 to 2 */
    double last_mode, last_form;
    bool must_seek, has_been_started;
    double extra_ticks; /* to play in this tick, since a start, pause or seek may fall within it */

    bool is_on_trajectory;
    Vector point; /* on its path, or else its own position */
} Performer;

/* On all zeros. */
void performer_init(Performer *performer, size_t number, Mover *mover, const Dials *defaults);

/* For a dial. */
REALTIME void performer_apply(Performer *performer, const Change *change, Pace pace);

/* Returns the old one, or NULL. */
REALTIME Keyframes *performer_change_keyframes(Performer *performer, Keyframes *keyframes,
                                               Pace pace);

/* Before its mover is sent a coordinate, which then starts from where the path has left it. False
 * if it was not on one. */
REALTIME bool performer_leave_trajectory(Performer *performer);

/* Ends the glides of the dials in that part of `dials`. */
REALTIME void performer_settle(Performer *performer, const void *first, size_t size);

/* Moves on by a tick, once its mover has. */
REALTIME void performer_advance(Performer *performer, double tick_seconds);

/* Where an angle that spins would be if it had arrived at its last setting. */
REALTIME double performer_angle_deg(const Performer *performer, size_t dial);
