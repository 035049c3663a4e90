/* The loudspeaker array for wave field synthesis (WFS), seen from above. It is the tier of
 * loudspeakers nearest to ear height, joined into an outline in order of azimuth. Each element
 * faces at a right angle to that outline. */
#pragma once

#include "dsp/core/layout.h"

typedef struct {
    Vector position; /* The height is always 0. */
    Vector normal;   /* The normal points inward. */
    double distance;
    /* This is the length of outline that the element stands for, or 0 if the element is
     * isolated. */
    double width;
    double taper; /* This gain falls towards an open end of the array. */
    uint32_t output;
} SecondarySource;

typedef struct {
    SecondarySource elements[MAX_OUTPUTS];
    size_t count;
    double spacing; /* This is the median distance between neighbours, in metres. */
    double length;
    double nearest;
} WaveArray;

void wave_array_build(WaveArray *array, const Layout *layout);

/* Returns the spatial aliasing frequency. Above it, the array has too few loudspeakers per
 * wavelength. */
static inline double wave_array_aliasing_hz(const WaveArray *array)
{
    const double speed_of_sound = 343;
    return speed_of_sound / (2 * array->spacing);
}
