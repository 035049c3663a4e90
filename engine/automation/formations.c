#include "engine/automation/formations.h"

#define GOLDEN 1.6180339887498949
#define INVERSE (1 / GOLDEN)

/* clang-format off */
static const Vector tetrahedron[] = {{-1, 1, 1}, {1, 1, -1}, {1, -1, 1}, {-1, -1, -1}};
static const Vector octahedron[] = {
    {0, 1, 0}, {1, 0, 0}, {0, -1, 0}, {-1, 0, 0}, {0, 0, 1}, {0, 0, -1},
};
/* The first eight vertices form a cube, in the same order as the `cube` layout. */
static const Vector dodecahedron[] = {
    {-1, 1, -1}, {1, 1, -1}, {-1, -1, -1}, {1, -1, -1},
    {-1, 1, 1}, {1, 1, 1}, {-1, -1, 1}, {1, -1, 1},
    {-INVERSE, GOLDEN, 0}, {INVERSE, GOLDEN, 0}, {-INVERSE, -GOLDEN, 0}, {INVERSE, -GOLDEN, 0},
    {-GOLDEN, 0, -INVERSE}, {GOLDEN, 0, -INVERSE}, {-GOLDEN, 0, INVERSE}, {GOLDEN, 0, INVERSE},
    {0, INVERSE, -GOLDEN}, {0, -INVERSE, -GOLDEN}, {0, INVERSE, GOLDEN}, {0, -INVERSE, GOLDEN},
};
static const Vector icosahedron[] = {
    {-1, GOLDEN, 0}, {1, GOLDEN, 0}, {-1, -GOLDEN, 0}, {1, -GOLDEN, 0},
    {-GOLDEN, 0, -1}, {GOLDEN, 0, -1}, {-GOLDEN, 0, 1}, {GOLDEN, 0, 1},
    {0, 1, -GOLDEN}, {0, -1, -GOLDEN}, {0, 1, GOLDEN}, {0, -1, GOLDEN},
};
/* clang-format on */

static const struct {
    const Vector *vertices;
    size_t count;
} solids[] = {
    [FORMATION_TETRAHEDRON] = {tetrahedron, COUNT_OF(tetrahedron)},
    [FORMATION_CUBE] = {dodecahedron, 8},
    [FORMATION_OCTAHEDRON] = {octahedron, COUNT_OF(octahedron)},
    [FORMATION_DODECAHEDRON] = {dodecahedron, COUNT_OF(dodecahedron)},
    [FORMATION_ICOSAHEDRON] = {icosahedron, COUNT_OF(icosahedron)},
};

REALTIME Vector formation_vertex(Formation formation, size_t index, size_t count)
{
    if (formation == FORMATION_LINE) {
        return (Vector){count > 1 ? 2 * (double)index / (double)(count - 1) - 1 : 0, 0, 0};
    }
    if (formation == FORMATION_POLYGON) {
        return vector_from_polar((Polar){360 * (double)index / (double)count, 0, 1});
    }
    return vector_direction(solids[formation].vertices[index % solids[formation].count]);
}
