/* Triangulates one or more unit directions into a mesh. No two directions may coincide. Wherever
 * they leave a gap of more than 160 degrees, extra vertices close the hole. All functions return
 * NULL on failure. */
#pragma once

#include "dsp/panning/mesh.h"

#define WIDEST_GAP_DEG 160.0

Mesh *triangulate_sphere(const Vector *directions, size_t count, Error *error);
/* Works like triangulate_sphere(), but only the first `real_count` directions are real. The others
 * are imaginary loudspeakers. */
Mesh *triangulate_with_imaginary(const Vector *directions, size_t real_count, size_t count,
                                 Error *error);

/* Triangulates directions that lie on the horizon. With this mesh, pass only horizontal directions
 * to mesh_locate(). */
Mesh *triangulate_ring(const Vector *directions, size_t count, Error *error);
