/* Vector base amplitude panning (Pulkki 1997): from a direction to a gain for each output. */
#pragma once

#include "base/error.h"
#include "dsp/core/faders.h"
#include "dsp/core/geometry.h"
#include "dsp/core/layout.h"
#include "dsp/core/placement.h"
#include "dsp/panning/spread.h"

typedef struct Panner Panner;

typedef struct {
    Vector direction; /* of unit length */
    double spread;    /* 0 to 1 */
    double focus;     /* 1 for a source that has a direction, 0 for one that is everywhere */
    float amplitude;  /* the root of the sum of the squared gains */
} Panning;

REALTIME static inline Panning panning_of(const Placement *placement, float amplitude)
{
    return (Panning){placement->direction, placement->spread, placement_focus(placement),
                     amplitude};
}

/* It pans among the main loudspeakers. NULL on failure. */
Panner *panner_create(const Layout *layout, PairLaw law, Error *error);
void panner_destroy(Panner *panner);

/* Fills `outputs`, which must be clear. Each source keeps a `triangle`, from 0, to be found faster.
 */
REALTIME void panner_pan(Panner *panner, const Panning *panning, uint32_t *triangle,
                         Levels *outputs);

/* Whether real loudspeakers stand round the direction, so that it is not in a hole. A flat rig
 * looks only at its azimuth. */
bool panner_covers(const Panner *panner, Vector direction);
