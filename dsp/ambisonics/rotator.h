/* Rotates an Ambisonic sound field. Each order has its own rotation matrix, which is fitted to the
 * harmonics of a few probe directions before and after the rotation. The fit is exact, because
 * there are more probes than any one order has harmonics. */
#pragma once

#include "dsp/ambisonics/harmonics.h"
#include "dsp/core/kernels.h"

enum {
    PROBE_COUNT = 40,
    MAX_ORDER_HARMONICS = 2 * MAX_AMBISONIC_ORDER + 1,
};

typedef struct {
    unsigned order;
    Vector probes[PROBE_COUNT];
    double fits[MAX_HARMONICS][PROBE_COUNT];
    /* Holds the gains from each harmonic to every harmonic of the same order. */
    IndexedFader storage[MAX_HARMONICS][MAX_ORDER_HARMONICS];
    Faders gains[MAX_HARMONICS];
    Rotation rotation;
    unsigned still_ticks;
} Rotator;

/* Returns false when out of memory. The rotator points into itself, so do not move it
 * afterwards. */
bool rotator_init(Rotator *rotator, unsigned order);
/* Call this at the start of each tick. */
REALTIME void rotator_update(Rotator *rotator, Rotation rotation, bool at_once);
