/* The loudspeakers that synthesise waves, seen from above: the tier nearest to ear height, joined
 * in the order in which they stand round the centre. Each faces square to that outline. */
#pragma once

#include "dsp/core/layout.h"

typedef struct {
    Vector position; /* at height 0 */
    Vector normal;   /* inward */
    double distance;
    double width; /* of the outline that it stands for; 0 if it stands alone */
    double taper; /* falls towards an open end */
    uint32_t output;
} SecondarySource;

typedef struct {
    SecondarySource elements[MAX_OUTPUTS];
    size_t count;
    double spacing; /* the median */
    double length;
    double nearest;
} WaveArray;

void wave_array_build(WaveArray *array, const Layout *layout);

/* Above this the array has too few loudspeakers to a wavelength. */
static inline double wave_array_aliasing_hz(const WaveArray *array)
{
    const double speed_of_sound = 343;
    return speed_of_sound / (2 * array->spacing);
}
