/* The 2.5D driving functions of wave field synthesis (WFS), with the centre as the reference point
 * (Verheijen 1997; Spors, Rabenstein and Ahrens 2008). A plane wave is treated as a point source
 * that is very far away. */
#pragma once

#include "dsp/core/placement.h"
#include "dsp/wfs/array.h"

typedef struct {
    /* Each element has a gain and a delay. The gain applies above the aliasing frequency, where the
     * pre-filter has unity gain. The delay is in metres, and counts from the moment at which the
     * wave passes the centre. */
    float gains[MAX_OUTPUTS];
    double metres[MAX_OUTPUTS];
    bool is_focused;
    /* This amplitude is left for panning where the array cannot synthesise the wave. That happens
     * very near the array or the centre, overhead, for a wide source, and where no loudspeaker
     * faces the right way. */
    double panned;
} DrivingFunctions;

/* Computes the gains and delays for one source. At the centre, the wave has the pressure that the
 * nearest loudspeaker would give alone. */
REALTIME void driving_find(DrivingFunctions *driving, const WaveArray *array,
                           const Placement *placement);
