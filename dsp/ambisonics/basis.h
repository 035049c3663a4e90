/* The spherical harmonics in which a decoder is designed. The basis has all harmonics up to an
 * order, or on a flat layout only the horizontal (circular) ones. Each is scaled to a mean square
 * of 1. */
#pragma once

#include "dsp/ambisonics/matrix.h"
#include "dsp/ambisonics/weights.h"
#include "dsp/core/layout.h"
#include "dsp/panning/grid.h"

typedef struct {
    unsigned order; /* The caller may lower this. The harmonics above it are then 0. */
    bool is_flat;
    size_t count;
    double scales[MAX_HARMONICS]; /* These come from harmonic_scale(). */
} Basis;

Basis basis_of(unsigned order, bool is_flat);
void basis_at(const Basis *basis, Vector direction, double *values);

/* Returns the harmonics of each direction of the grid, as one row for each direction. */
Matrix basis_on_grid(const Basis *basis, const Grid *grid);
/* Returns the harmonics of each main loudspeaker, as one row for each output. The rows of the other
 * outputs are zero. */
Matrix basis_on_layout(const Basis *basis, const Layout *layout);

/* Multiplies each column by the gain of its order. */
void matrix_weight_orders(Matrix matrix, OrderGains gains);
