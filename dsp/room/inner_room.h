/* Moore's inner room: the convex space whose corners are the loudspeakers. All points here are as
 * the listener finds them. */
#pragma once

#include "base/realtime.h"
#include "dsp/core/layout.h"
#include "dsp/panning/hull.h"

typedef struct {
    Hull hull;
    /* How far from a corner a ray may cross and still be heard: TH of Yadegari and others (2002).
     */
    double threshold;
} InnerRoom;

/* inner_room_release() is safe whatever the result. */
bool inner_room_build(InnerRoom *room, const Layout *layout, Error *error);
void inner_room_release(InnerRoom *room);

/* The gain of a straight stretch of a ray: 1 if it passes by, and 0 if it goes well through. */
REALTIME double inner_room_passage(const InnerRoom *room, Vector from, Vector to);

/* The same for a stretch that leaves a source. One that comes inside is cut less and less. */
REALTIME double inner_room_departure(const InnerRoom *room, Vector source, Vector to);
