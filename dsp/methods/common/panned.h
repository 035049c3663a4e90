/* The common part of the methods that pan a path between the loudspeakers round its direction. */
#pragma once

#include "dsp/methods/common/gain_matrix.h"
#include "dsp/panning/panner.h"

typedef struct {
    GainMatrix matrix;
    Panner *panner;
    uint32_t *triangles; /* for each path */
} Panned;

/* panned_release() is safe whatever the result. */
bool panned_init(Panned *panned, const Method *method, const MethodSetup *setup, PairLaw law,
                 Error *error);
void panned_release(Panned *panned);

/* Fills the levels, whose squares then sum to the square of `amplitude`. */
REALTIME void panned_find_levels(Panned *panned, const PathUpdate *update, float amplitude,
                                 Levels *levels);
