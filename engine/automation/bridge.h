/* When a setting would put a source somewhere else at a stroke, the bridge carries it there: it
 * keeps the difference, and lets that run out while the new motion is already under way. */
#pragma once

#include "engine/smoothing/gait.h"

/* What has been set since the last tick that bears on a position. All zeros is nothing. */
typedef struct {
    bool is_set;
    bool jumps;
    Pace pace; /* that of the slowest jump or, with none, of the quickest change */
} Upset;

REALTIME static inline Upset upset_of_jump(Pace pace)
{
    return (Upset){.is_set = true, .jumps = true, .pace = pace};
}

REALTIME void upset_add(Upset *upset, Upset other);

enum {
    BRIDGE_SPANS = 4
};

/* All zeros is at rest at the centre. */
typedef struct {
    Vector last, step; /* of the point that it is given */
    /* Each jump keeps its own time, so a quick one does not wait for a slow one. */
    struct BridgeSpan {
        Vector offset;
        double ticks_left;
        bool is_quick;
    } spans[BRIDGE_SPANS];
    Vector position;       /* as it has last given it */
    double start_distance; /* of the last quick jump, from the listener */
    Gait gait;
} Bridge;

REALTIME bool bridge_is_crossing(const Bridge *bridge);

/* Has it arrive within that time. */
REALTIME void bridge_hurry(Bridge *bridge, double ticks);

/* Call once a tick, with where the source should be. Returns where it is. A quick jump goes round
 * the listener, no nearer than its ends, so that it makes no thump. */
REALTIME Vector bridge_cross(Bridge *bridge, Vector point, Upset upset, Vector listener,
                             MotionFlags *motion_flags);
