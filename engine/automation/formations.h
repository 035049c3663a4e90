/* Gives the vertices of a group's formation: a line, a polygon or a Platonic solid. */
#pragma once

#include "base/os/realtime.h"
#include "config/scene/object_params.h"
#include "dsp/core/geometry.h"

/* Returns the vertex of member `index` in a group of `count` members. A line runs from -1 to 1
 * along x. A polygon runs clockwise from the front. The vertices of a polygon or a solid are at
 * distance 1 from its centre. If a solid has too few vertices, further members start again at the
 * first vertex. */
REALTIME Vector formation_vertex(Formation formation, size_t index, size_t count);
