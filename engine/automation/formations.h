/* The vertices of a group's shape. */
#pragma once

#include "base/realtime.h"
#include "config/scene/object_params.h"
#include "dsp/core/geometry.h"

/* For member `place` of `count`. A line runs from -1 to 1 along x, and a polygon clockwise from the
 * front. Like the polygon's, a solid's vertices are 1 from its middle; further members begin again
 * at its first. */
REALTIME Vector formation_vertex(Formation formation, size_t index, size_t count);
