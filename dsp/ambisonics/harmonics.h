/* Real spherical harmonics as AmbiX has them: in ACN order and SN3D, about x front, y left and z
 * up. Directions come in Recinto's own axes, and are converted here. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

#include "base/realtime.h"
#include "dsp/core/geometry.h"

enum {
    MAX_AMBISONIC_ORDER = 7,
    MAX_HARMONICS = (MAX_AMBISONIC_ORDER + 1) * (MAX_AMBISONIC_ORDER + 1),
    MAX_FUMA_ORDER = 3,
    FUMA_CHANNELS = (MAX_FUMA_ORDER + 1) * (MAX_FUMA_ORDER + 1),
};

typedef enum {
    FORMAT_AMBIX,
    FORMAT_FUMA,
} BusFormat;

REALTIME static inline size_t harmonic_count(size_t order)
{
    return (order + 1) * (order + 1);
}

REALTIME static inline unsigned harmonic_order(size_t harmonic)
{
    return (unsigned)sqrt((double)harmonic);
}

/* Whether that many channels are all the harmonics of some order, from the first up. */
static inline bool harmonics_are_whole(size_t count)
{
    return count > 1 && harmonic_count(harmonic_order(count - 1)) == count;
}

/* Fills harmonic_count(order) values, for a unit vector. */
REALTIME void harmonics_at(Vector direction, unsigned order, double *values);

/* What gives a harmonic a mean square of 1: over the sphere, which is N3D, or round the horizon.
 * There it is 0 for the harmonics that a flat rig does not use. */
double harmonic_scale(size_t harmonic, bool is_flat);

/* Where a format keeps a harmonic, and at what gain. FuMa has only the first FUMA_CHANNELS. */
typedef struct {
    size_t channel;
    double gain;
} HarmonicSlot;

REALTIME HarmonicSlot harmonic_slot(size_t harmonic, BusFormat format);
