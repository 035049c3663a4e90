/* A point on its way somewhere. Each coordinate has its own ramp, so a source can come nearer
 * in two seconds while it circles in ten. */
#pragma once

#include <stddef.h>

#include "config/position.h"
#include "daemon/engine/ramp.h"

/* All zeros is a point at rest at the centre. */
typedef struct {
    Form form;
    Ramp coordinates[3];
} Mover;

/* Sends one coordinate to its place in the change's position, in the change's form. */
REALTIME void mover_go(Mover *mover, size_t coordinate, const Change *change, Pace pace);

/* False if the point was at rest. */
REALTIME bool mover_advance(Mover *mover);

REALTIME Vector mover_point(const Mover *mover);
