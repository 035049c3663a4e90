/* Turns a sound field. Each order has a matrix of its own, which is fitted to what the turn does to
 * the harmonics of a few directions. With more directions than harmonics, that fit is exact. */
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
    /* From each harmonic to those of its order. */
    IndexedFader storage[MAX_HARMONICS][MAX_ORDER_HARMONICS];
    Faders gains[MAX_HARMONICS];
    Rotation rotation;
    unsigned still_ticks;
} Rotator;

/* The rotator must then stay in its place. False when out of memory. */
bool rotator_init(Rotator *rotator, unsigned order);
/* Starts a tick. */
REALTIME void rotator_update(Rotator *rotator, Rotation rotation, bool at_once);
