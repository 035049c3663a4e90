/* Makes a mesh from one or more unit directions, no two of which coincide. Wherever they leave
 * more than 160 degrees open, made-up vertices close the hole. All return NULL on failure. */
#pragma once

#include "dsp/panning/mesh.h"

#define WIDEST_GAP_DEG 160.0

Mesh *triangulate_sphere(const Vector *directions, size_t count, Error *error);
/* The same, where only the first `real_count` are real, and the others imaginary. */
Mesh *triangulate_with_imaginary(const Vector *directions, size_t real_count, size_t count,
                                 Error *error);

/* For directions on the horizon. Locate only horizontal directions in this mesh. */
Mesh *triangulate_ring(const Vector *directions, size_t count, Error *error);
