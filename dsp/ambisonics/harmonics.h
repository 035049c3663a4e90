/* Real spherical harmonics in the AmbiX convention: ACN channel order and SN3D normalisation, with
 * x to the front, y to the left and z up. Directions are given in Recinto's own axes, and are
 * converted here. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

#include "base/os/realtime.h"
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

/* Returns true if `count` channels are a complete set of harmonics, of order 1 or higher. */
static inline bool harmonics_are_complete(size_t count)
{
    return count > 1 && harmonic_count(harmonic_order(count - 1)) == count;
}

/* Fills in harmonic_count(order) values. `direction` must be a unit vector. */
REALTIME void harmonics_at(Vector direction, unsigned order, double *values);

/* Returns the factor that gives a harmonic a mean square of 1. The mean is over the sphere (N3D),
 * or around the horizon if `is_flat`. Returns 0 for a harmonic that a flat layout does not use. */
double harmonic_scale(size_t harmonic, bool is_flat);

/* Says in which channel a format keeps a harmonic, and at what gain. FuMa (Furse-Malham) has only
 * the first FUMA_CHANNELS harmonics. */
typedef struct {
    size_t channel;
    double gain;
} HarmonicSlot;

REALTIME HarmonicSlot harmonic_slot(size_t harmonic, BusFormat format);
