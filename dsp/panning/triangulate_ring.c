/* Builds the mesh of a horizontal ring of loudspeakers, for pairwise (2D) panning. Each pair of
 * neighbours makes one triangle with the zenith and one with the nadir. */
#include "dsp/panning/triangulate.h"

#include "base/memory.h"

/* In a hole, such as behind a stereo pair, a source stays in the nearer loudspeaker. It crosses to
 * the other loudspeaker within this angle of the middle of the hole. */
static const double crossing_deg = 30;

typedef struct {
    double azimuth_deg;
    uint32_t vertex;
} RingPoint;

static int compare_points(const void *first, const void *second)
{
    const double a = ((const RingPoint *)first)->azimuth_deg;
    const double b = ((const RingPoint *)second)->azimuth_deg;
    return (a > b) - (a < b);
}

/* The two vertices that follow the real ones are the zenith and the nadir. */
static bool add_arc(Mesh *mesh, size_t zenith, size_t from, size_t to)
{
    return mesh_add_triangle(mesh, from, to, zenith) &&
           mesh_add_triangle(mesh, from, to, zenith + 1);
}

static bool add_proxy(Mesh *mesh, double azimuth_deg, uint32_t member)
{
    return mesh_add_vertex(mesh, vector_from_polar((Polar){azimuth_deg, 0, 1}), VERTEX_MEAN) &&
           mesh_add_member(mesh, mesh->vertex_count - 1, member);
}

static bool join(Mesh *mesh, size_t zenith, RingPoint from, RingPoint to)
{
    if (to.azimuth_deg - from.azimuth_deg <= WIDEST_GAP_DEG) {
        return add_arc(mesh, zenith, from.vertex, to.vertex);
    }
    const double middle_deg = (from.azimuth_deg + to.azimuth_deg) / 2;
    const size_t proxy = mesh->vertex_count;
    return add_proxy(mesh, middle_deg - crossing_deg, from.vertex) &&
           add_proxy(mesh, middle_deg + crossing_deg, to.vertex) &&
           add_arc(mesh, zenith, from.vertex, proxy) && add_arc(mesh, zenith, proxy, proxy + 1) &&
           add_arc(mesh, zenith, proxy + 1, to.vertex);
}

static bool build(Mesh *mesh, RingPoint *points, const Vector *directions, size_t count)
{
    for (uint32_t i = 0; i < count; i++) {
        points[i] = (RingPoint){polar_from_vector(directions[i], (Polar){0}).azimuth_deg, i};
        if (!mesh_add_vertex(mesh, directions[i], VERTEX_REAL)) {
            return false;
        }
    }
    if (!mesh_add_vertex(mesh, UP, VERTEX_IMAGINARY) ||
        !mesh_add_vertex(mesh, vector_scale(UP, -1), VERTEX_IMAGINARY)) {
        return false;
    }
    qsort(points, count, sizeof(RingPoint), compare_points);
    points[count] = (RingPoint){points[0].azimuth_deg + 360, points[0].vertex};
    for (size_t i = 0; i < count; i++) {
        if (!join(mesh, count, points[i], points[i + 1])) {
            return false;
        }
    }
    return mesh_finish(mesh);
}

Mesh *triangulate_ring(const Vector *directions, size_t count, Error *error)
{
    Mesh *mesh = ALLOCATE(Mesh, 1);
    RingPoint *points = ALLOCATE(RingPoint, count + 1);
    if (mesh == NULL || points == NULL || !build(mesh, points, directions, count)) {
        error_set(error, OUT_OF_MEMORY);
        mesh_destroy(mesh);
        mesh = NULL;
    }
    free(points);
    return mesh;
}
