/* A grid of directions that are spaced evenly over the sphere or round the horizon. The grid is
 * symmetric from left to right, from front to back and from top to bottom. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

#include "dsp/core/geometry.h"

typedef struct {
    Vector direction;
    double weight; /* The weights of all the directions sum to 1. */
} GridDirection;

/* Release a grid with free(grid.points). That pointer is NULL if memory ran out. */
typedef struct {
    GridDirection *points;
    size_t count;
    double step; /* Neighbours are about this many radians apart. */
} Grid;

Grid grid_create(double widest_step, bool is_flat);
