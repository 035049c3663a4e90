/* Source spread by multiple-direction amplitude panning (MDAP, Pulkki 1999). A wide source is the
 * sum of the directions round it. Here the directions are a fixed grid, and each is weighted by its
 * angle from the source. A cluster of directions that moved with the source would have to spin as
 * it crossed a pole, and would leave gaps on a large rig. */
#pragma once

#include "dsp/core/faders.h"
#include "dsp/panning/mesh.h"

typedef struct Spread Spread;

/* The panning law between two neighbouring loudspeakers on a flat rig. The laws agree when the two
 * are 90 degrees apart. */
typedef enum {
    PAIR_BY_VECTORS,
    /* The gains are the cosine and sine of the angle, with the arc between the pair stretched to 90
     * degrees (Chowning 1971). */
    PAIR_BY_ANGLE,
} PairLaw;

/* The mesh must outlive the result. Returns NULL when out of memory. */
Spread *spread_create(const Mesh *mesh, bool is_flat, PairLaw law);
void spread_destroy(Spread *spread);

/* Adds to `vertices` the weights for the source's own direction, and for the grid directions within
 * `amount` times 180 degrees of it. `triangle` works as in mesh_locate(). */
REALTIME void spread_add(const Spread *spread, Vector direction, double amount, uint32_t *triangle,
                         Levels *vertices);
