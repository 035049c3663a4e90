/* Directions spread evenly over the sphere or round the horizon, alike left and right, front and
 * back, and above and below. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

#include "dsp/core/geometry.h"

typedef struct {
    Vector direction;
    double share; /* of the whole, so they sum to 1 */
} GridDirection;

/* Release with free(grid.points), which is NULL if memory ran out. */
typedef struct {
    GridDirection *points;
    size_t count;
    double step; /* in radians */
} Grid;

Grid grid_create(double widest_step, bool is_flat);
