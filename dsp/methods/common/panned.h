/* This is the common part of the methods that pan a path between the loudspeakers around its
 * direction. */
#pragma once

#include "dsp/methods/common/gain_matrix.h"
#include "dsp/panning/panner.h"

typedef struct {
    GainMatrix matrix;
    Panner *panner;
    uint32_t *triangles; /* Remembers the mesh triangle in which each path was last found. */
} Panned;

/* Call panned_release() whatever the result. */
bool panned_init(Panned *panned, const Method *method, const MethodSetup *setup, PairLaw law,
                 Error *error);
void panned_release(Panned *panned);

/* Fills the levels so that their squares sum to the square of `amplitude`. */
REALTIME void panned_find_levels(Panned *panned, const PathUpdate *update, float amplitude,
                                 Levels *levels);
