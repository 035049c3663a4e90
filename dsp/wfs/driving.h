/* The 2.5-dimensional driving functions of wave field synthesis (Verheijen 1997; Spors, Rabenstein
 * and Ahrens 2008), with the centre as the reference point. A plane wave is a source far away. */
#pragma once

#include "dsp/core/placement.h"
#include "dsp/wfs/array.h"

typedef struct {
    /* For each element. The gain is that above the aliasing frequency, where the pre-filter has
     * none. The delay is in metres, and is 0 for a sound that leaves the centre. */
    float gains[MAX_OUTPUTS];
    double metres[MAX_OUTPUTS];
    bool is_focused;
    /* The amplitude that is left for panning, where waves cannot be made: right at the array or the
     * centre, overhead, for a wide source, and where no loudspeaker faces the right way. */
    double panned;
} Driving;

/* The wave has the pressure at the centre that the nearest loudspeaker would give by itself. */
REALTIME void driving_find(Driving *driving, const WaveArray *array, const Placement *placement);
