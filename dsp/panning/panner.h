/* Vector base amplitude panning (VBAP, Pulkki 1997) turns a direction into a gain for each
 * output. */
#pragma once

#include "base/error.h"
#include "dsp/core/faders.h"
#include "dsp/core/geometry.h"
#include "dsp/core/layout.h"
#include "dsp/core/placement.h"
#include "dsp/panning/spread.h"

typedef struct Panner Panner;

typedef struct {
    Vector direction; /* This is a unit vector. */
    double spread;    /* The range is 0 to 1. */
    /* This is 1 for a source that has a direction, and 0 for one that is everywhere. */
    double focus;
    float amplitude; /* This is the square root of the sum of the squared gains. */
} Panning;

REALTIME static inline Panning panning_of(const Placement *placement, float amplitude)
{
    return (Panning){placement->direction, placement_spread(placement), placement_focus(placement),
                     amplitude};
}

/* Creates a panner for the main loudspeakers of the layout. Returns NULL on failure. */
Panner *panner_create(const Layout *layout, PairLaw law, Error *error);
void panner_destroy(Panner *panner);

/* Puts the gains into `outputs`, which must be clear. Each source keeps its own `triangle`, which
 * starts at 0 and makes the next search faster. */
REALTIME void panner_pan(Panner *panner, const Panning *panning, uint32_t *triangle,
                         Levels *outputs);

/* Returns true if real loudspeakers surround the direction, and false if it is in a hole. On a flat
 * rig only the azimuth counts. */
bool panner_covers(const Panner *panner, Vector direction);
