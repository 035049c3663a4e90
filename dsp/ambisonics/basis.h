/* The harmonics that a decoder is designed in: all of an order, or on a flat rig only those that go
 * round the horizon, each scaled to a mean square of 1. */
#pragma once

#include "dsp/ambisonics/matrix.h"
#include "dsp/ambisonics/weights.h"
#include "dsp/core/layout.h"
#include "dsp/panning/grid.h"

typedef struct {
    unsigned order; /* may be lowered, which leaves the harmonics above it at 0 */
    bool is_flat;
    size_t count;
    double scales[MAX_HARMONICS]; /* as harmonic_scale() */
} Basis;

Basis basis_of(unsigned order, bool is_flat);
void basis_at(const Basis *basis, Vector direction, double *values);

/* A row for each direction. */
Matrix basis_on_grid(const Basis *basis, const Grid *grid);
/* A row for each output: zeros but for the main loudspeakers. */
Matrix basis_on_layout(const Basis *basis, const Layout *layout);

/* Multiplies each column by the gain of its order. */
void matrix_weight_orders(Matrix matrix, OrderGains gains);
