#include "dsp/panning/triangulate.h"

#include "base/memory.h"

/* In a hole, as behind a stereo pair, a source stays in the nearer loudspeaker and crosses to the
 * other within this angle of the hole's middle. */
static const double crossing_deg = 30;

typedef struct {
    double azimuth_deg;
    uint32_t vertex;
} Stop;

static int compare_stops(const void *first, const void *second)
{
    const double a = ((const Stop *)first)->azimuth_deg;
    const double b = ((const Stop *)second)->azimuth_deg;
    return (a > b) - (a < b);
}

/* The mesh's vertices after the real ones are the zenith and the nadir. */
static bool add_arc(Mesh *mesh, size_t zenith, size_t from, size_t to)
{
    return mesh_add_triangle(mesh, from, to, zenith) &&
           mesh_add_triangle(mesh, from, to, zenith + 1);
}

static bool add_stand_in(Mesh *mesh, double azimuth_deg, uint32_t member)
{
    return mesh_add_vertex(mesh, vector_from_polar((Polar){azimuth_deg, 0, 1}), VERTEX_MEAN) &&
           mesh_add_member(mesh, mesh->vertex_count - 1, member);
}

static bool join(Mesh *mesh, size_t zenith, Stop from, Stop to)
{
    if (to.azimuth_deg - from.azimuth_deg <= WIDEST_GAP_DEG) {
        return add_arc(mesh, zenith, from.vertex, to.vertex);
    }
    const double middle_deg = (from.azimuth_deg + to.azimuth_deg) / 2;
    const size_t stand_in = mesh->vertex_count;
    return add_stand_in(mesh, middle_deg - crossing_deg, from.vertex) &&
           add_stand_in(mesh, middle_deg + crossing_deg, to.vertex) &&
           add_arc(mesh, zenith, from.vertex, stand_in) &&
           add_arc(mesh, zenith, stand_in, stand_in + 1) &&
           add_arc(mesh, zenith, stand_in + 1, to.vertex);
}

static bool build(Mesh *mesh, Stop *stops, const Vector *directions, size_t count)
{
    for (uint32_t i = 0; i < count; i++) {
        stops[i] = (Stop){polar_from_vector(directions[i], (Polar){0}).azimuth_deg, i};
        if (!mesh_add_vertex(mesh, directions[i], VERTEX_REAL)) {
            return false;
        }
    }
    if (!mesh_add_vertex(mesh, UP, VERTEX_IMAGINARY) ||
        !mesh_add_vertex(mesh, vector_scale(UP, -1), VERTEX_IMAGINARY)) {
        return false;
    }
    qsort(stops, count, sizeof(Stop), compare_stops);
    stops[count] = (Stop){stops[0].azimuth_deg + 360, stops[0].vertex};
    for (size_t i = 0; i < count; i++) {
        if (!join(mesh, count, stops[i], stops[i + 1])) {
            return false;
        }
    }
    return mesh_finish(mesh);
}

Mesh *triangulate_ring(const Vector *directions, size_t count, Error *error)
{
    Mesh *mesh = ALLOCATE(Mesh, 1);
    Stop *stops = ALLOCATE(Stop, count + 1);
    if (mesh == NULL || stops == NULL || !build(mesh, stops, directions, count)) {
        error_set(error, OUT_OF_MEMORY);
        mesh_destroy(mesh);
        mesh = NULL;
    }
    free(stops);
    return mesh;
}
