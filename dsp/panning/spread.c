#include "dsp/panning/spread.h"

#include "base/memory.h"
#include "dsp/panning/grid.h"

static const double widest_ring_step_deg = 2;
static const double widest_sphere_step_deg = 9;
/* A large mesh gets a finer grid, with this many directions for each of its vertices. */
static const double directions_per_vertex = 4;

typedef struct {
    float x, y, z;
    Blend blend;
} GridPoint;

struct Spread {
    const Mesh *mesh;
    PairLaw law;
    double step;
    GridPoint *points;
    size_t count;
};

/* Replaces the weights with those of PAIR_BY_ANGLE. On a flat rig, the first two corners of a
 * triangle are a pair on the horizon, and the third is a pole that has no weight. */
REALTIME static void pan_by_angle(const Mesh *mesh, Blend *blend)
{
    const Vector from = mesh->vertices[blend->vertices[0]].position;
    const Vector to = mesh->vertices[blend->vertices[1]].position;
    const double cosine = vector_dot(from, to);
    const double sine = vector_length(vector_cross(from, to));
    const double towards = (double)blend->weights[1];
    const double angle = atan2(towards * sine, (double)blend->weights[0] + towards * cosine);
    const double stretched = M_PI_2 * angle / atan2(sine, cosine);
    blend->weights[0] = blend->weights[0] > 0 ? (float)cos(stretched) : 0;
    blend->weights[1] = (float)sin(stretched);
}

/* Returns the blend for one direction, at about unit power. The weight of an imaginary vertex is
 * squared, so that a source just inside a hole stays in the loudspeakers next to it. */
REALTIME static Blend blend_towards(const Spread *spread, Vector direction, uint32_t *triangle)
{
    const Mesh *mesh = spread->mesh;
    Blend blend = mesh_locate(mesh, direction, triangle);
    if (spread->law == PAIR_BY_ANGLE) {
        pan_by_angle(mesh, &blend);
    }
    float power = 0;
    for (size_t i = 0; i < 3; i++) {
        if (mesh->vertices[blend.vertices[i]].kind == VERTEX_IMAGINARY) {
            blend.weights[i] *= blend.weights[i];
        }
        power += blend.weights[i] * blend.weights[i];
    }
    for (size_t i = 0; i < 3; i++) {
        blend.weights[i] /= sqrtf(power);
    }
    return blend;
}

static bool add_grid(Spread *spread, bool is_flat)
{
    const double wanted = directions_per_vertex * (double)spread->mesh->vertex_count;
    const double step = is_flat ? fmin(radians(widest_ring_step_deg), 2 * M_PI / wanted)
                                : fmin(radians(widest_sphere_step_deg), sqrt(4 * M_PI / wanted));
    const Grid grid = grid_create(step, is_flat);
    spread->step = grid.step;
    spread->points = grid.points != NULL ? ALLOCATE(GridPoint, grid.count) : NULL;
    uint32_t triangle = 0;
    for (size_t i = 0; spread->points != NULL && i < grid.count; i++) {
        const Vector at = grid.points[i].direction;
        spread->points[spread->count++] = (GridPoint){(float)at.x, (float)at.y, (float)at.z,
                                                      blend_towards(spread, at, &triangle)};
    }
    free(grid.points);
    return spread->points != NULL;
}

Spread *spread_create(const Mesh *mesh, bool is_flat, PairLaw law)
{
    Spread *spread = ALLOCATE(Spread, 1);
    if (spread == NULL) {
        return NULL;
    }
    spread->mesh = mesh;
    spread->law = is_flat ? law : PAIR_BY_VECTORS;
    if (!add_grid(spread, is_flat)) {
        spread_destroy(spread);
        return NULL;
    }
    return spread;
}

void spread_destroy(Spread *spread)
{
    if (spread != NULL) {
        free(spread->points);
        free(spread);
    }
}

REALTIME static void add_blend(Levels *vertices, const Blend *blend, float weight)
{
    for (size_t i = 0; i < 3; i++) {
        levels_add(vertices, blend->vertices[i], weight * blend->weights[i]);
    }
}

REALTIME void spread_add(const Spread *spread, Vector direction, double amount, uint32_t *triangle,
                         Levels *vertices)
{
    const Blend own = blend_towards(spread, direction, triangle);
    add_blend(vertices, &own, 1);
    if (amount <= 0) {
        return;
    }
    /* The weight falls from 1 at the source to 0 at the rim of the spread. If the spread is too
     * narrow for the grid to resolve, the grid fades out and leaves the source's own direction. */
    const double radius = fmax(amount * M_PI, spread->step);
    const double resolved = fmin(1, amount * M_PI / (2 * spread->step));
    const float rim_cosine = (float)cos(radius);
    const float scale = (float)(resolved * resolved) / (1 - rim_cosine);
    const float x = (float)direction.x;
    const float y = (float)direction.y;
    const float z = (float)direction.z;
    for (size_t i = 0; i < spread->count; i++) {
        const GridPoint *point = &spread->points[i];
        const float inside = point->x * x + point->y * y + point->z * z - rim_cosine;
        if (inside > 0) {
            add_blend(vertices, &point->blend, inside * scale);
        }
    }
}
