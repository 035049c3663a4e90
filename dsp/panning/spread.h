/* Multiple-direction amplitude panning (Pulkki 1999): a wide source is the sum of the directions
 * round it. Ours are a fixed grid, faded in by their angle from the source, because a cluster that
 * travels with the source must spin as it crosses a pole, and leaves gaps on a large rig. */
#pragma once

#include "dsp/core/faders.h"
#include "dsp/panning/mesh.h"

typedef struct Spread Spread;

/* How two neighbours on a flat rig share a direction. At 90 degrees apart the laws agree. */
typedef enum {
    PAIR_BY_VECTORS,
    /* Chowning (1971): the cosine and sine of the angle, with the arc stretched to 90 degrees. */
    PAIR_BY_ANGLE,
} PairLaw;

/* The mesh must outlive the result. NULL when out of memory. */
Spread *spread_create(const Mesh *mesh, bool is_flat, PairLaw law);
void spread_destroy(Spread *spread);

/* Adds to `vertices` the source's own direction and those within `amount` times 180 degrees.
 * `triangle` is as for mesh_locate(). */
REALTIME void spread_add(const Spread *spread, Vector direction, double amount, uint32_t *triangle,
                         Levels *vertices);
