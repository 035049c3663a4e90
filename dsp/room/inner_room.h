/* The inner room of Moore's model, which blocks the rays that cross it (occlusion). It is the
 * convex space whose corners are the loudspeakers, which the model calls windows. All points here
 * are in the listener's coordinates. */
#pragma once

#include "base/os/realtime.h"
#include "dsp/core/layout.h"
#include "dsp/panning/hull.h"

typedef struct {
    Hull hull;
    /* A ray that crosses a wall within this many metres of a corner is still heard. This is TH in
     * Yadegari and others (2002). */
    double threshold;
} InnerRoom;

/* Call inner_room_release() whether this succeeds or fails. */
bool inner_room_build(InnerRoom *room, const Layout *layout, Error *error);
void inner_room_release(InnerRoom *room);

/* Returns the gain of a straight segment of a ray. It is 1 if the segment misses the room, and 0 if
 * the segment goes well through the room. */
REALTIME double inner_room_passage(const InnerRoom *room, Vector from, Vector to);

/* Works like inner_room_passage(), for a segment that starts at a source. The further the source
 * comes into the room, the less the segment is attenuated. */
REALTIME double inner_room_departure(const InnerRoom *room, Vector source, Vector to);
