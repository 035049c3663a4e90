/* Builds the mesh of a 3D set of directions from their convex hull, and closes its holes with
 * imaginary vertices. */
#include "dsp/panning/triangulate.h"

#include <string.h>

#include "base/memory.h"
#include "dsp/panning/hull.h"

static const double flatness_tolerance = 1e-5;
static const double tie_tolerance = 1e-7;

enum {
    /* Each added point is far from all the others, so in practice there are fewer than a dozen. */
    MAX_ADDED_POINTS = 32
};

/* The real directions come first, and the imaginary ones follow. */
typedef struct {
    Vector *at;
    size_t count;
    size_t real_count;
    size_t capacity;
} Points;

/* A face is a hole if it is so near the centre that no point lies in the cone round its normal that
 * is WIDEST_GAP_DEG wide. */
static bool is_hole(double face_distance)
{
    return face_distance < cos(radians(WIDEST_GAP_DEG / 2));
}

static void add_imaginary(Points *points, Vector direction)
{
    for (size_t i = points->real_count; i < points->count; i++) {
        if (mesh_directions_coincide(points->at[i], direction)) {
            return;
        }
    }
    if (points->count < points->capacity) {
        points->at[points->count++] = direction;
    }
}

static void make_at_least_three(Points *points)
{
    const Vector first = points->at[0];
    if (points->count == 1) {
        add_imaginary(points, vector_scale(first, -1));
    }
    if (points->count == 2) {
        Vector away = vector_scale(vector_add(first, points->at[1]), -1);
        if (vector_length(away) < flatness_tolerance) {
            away = vector_cross(first, fabs(first.x) < M_SQRT1_2 ? (Vector){1, 0, 0} : UP);
        }
        add_imaginary(points, vector_direction(away));
    }
}

/* Returns the normal of the widest triangle that the first two points make with a third. */
static Vector plane_normal(const Points *points)
{
    const Vector side = vector_direction(vector_subtract(points->at[1], points->at[0]));
    Vector widest = {0};
    for (size_t i = 2; i < points->count; i++) {
        const Vector normal = vector_cross(side, vector_subtract(points->at[i], points->at[0]));
        widest = vector_length(normal) > vector_length(widest) ? normal : widest;
    }
    return vector_direction(widest);
}

/* Points that all lie in one plane have no convex hull, so this adds imaginary points outside that
 * plane. */
static void ensure_volume(Points *points)
{
    make_at_least_three(points);
    const Vector normal = plane_normal(points);
    const double distance = vector_dot(normal, points->at[0]);
    for (size_t i = 0; i < points->count; i++) {
        if (fabs(vector_dot(normal, points->at[i]) - distance) > flatness_tolerance) {
            return;
        }
    }
    if (is_hole(distance)) {
        add_imaginary(points, normal);
    }
    if (is_hole(-distance)) {
        add_imaginary(points, vector_scale(normal, -1));
    }
}

/* Holes of equal size are closed together, so that a symmetric rig stays symmetric. */
static void close_largest_holes(Points *points, const Hull *hull)
{
    double nearest = 1;
    for (size_t i = 0; i < hull->face_count; i++) {
        nearest = fmin(nearest, hull->faces[i].distance);
    }
    for (size_t i = 0; i < hull->face_count && is_hole(nearest); i++) {
        if (hull->faces[i].distance < nearest + tie_tolerance) {
            add_imaginary(points, hull->faces[i].normal);
        }
    }
}

static bool build_closed_hull(Hull *hull, Points *points, Error *error)
{
    ensure_volume(points);
    size_t count_before = 0;
    while (points->count != count_before) {
        count_before = points->count;
        hull_release(hull);
        if (!hull_build(hull, points->at, points->count, error)) {
            return false;
        }
        close_largest_holes(points, hull);
    }
    return true;
}

/* Makes the face's real corners members of `vertex`. */
static bool add_corner_members(Mesh *mesh, size_t vertex, const HullFace *face)
{
    for (size_t i = 0; i < face->corner_count; i++) {
        const uint32_t corner = face->corners[i];
        if (mesh->vertices[corner].kind == VERTEX_REAL && !mesh_add_member(mesh, vertex, corner)) {
            return false;
        }
    }
    return true;
}

static bool add_fan(Mesh *mesh, const HullFace *face)
{
    Vector sum = {0};
    for (size_t i = 0; i < face->corner_count; i++) {
        sum = vector_add(sum, mesh->vertices[face->corners[i]].position);
    }
    const size_t centre = mesh->vertex_count;
    bool added =
        mesh_add_vertex(mesh, vector_scale(sum, 1 / (double)face->corner_count), VERTEX_MEAN) &&
        add_corner_members(mesh, centre, face);
    for (size_t i = 0; i < face->corner_count && added; i++) {
        const uint32_t next = face->corners[(i + 1) % face->corner_count];
        added = mesh_add_triangle(mesh, centre, face->corners[i], next);
    }
    return added;
}

static bool add_face(Mesh *mesh, const HullFace *face)
{
    const uint32_t *corners = face->corners;
    for (size_t i = 0; i < face->corner_count; i++) {
        if (mesh->vertices[corners[i]].kind == VERTEX_IMAGINARY &&
            !add_corner_members(mesh, corners[i], face)) {
            return false;
        }
    }
    if (face->corner_count > 3) {
        return add_fan(mesh, face);
    }
    return mesh_add_triangle(mesh, corners[0], corners[1], corners[2]);
}

/* An added vertex that has no real neighbour is played by all the real vertices. */
static bool add_all_if_isolated(Mesh *mesh, size_t vertex, size_t real_count)
{
    const bool is_isolated = mesh->vertices[vertex].member_count == 0;
    for (uint32_t member = 0; member < real_count && is_isolated; member++) {
        if (!mesh_add_member(mesh, vertex, member)) {
            return false;
        }
    }
    return true;
}

static bool fill_mesh(Mesh *mesh, const Points *points, const Hull *hull)
{
    bool filled = true;
    for (size_t i = 0; i < points->count && filled; i++) {
        const VertexKind kind = i < points->real_count ? VERTEX_REAL : VERTEX_IMAGINARY;
        filled = mesh_add_vertex(mesh, points->at[i], kind);
    }
    for (size_t i = 0; i < hull->face_count && filled; i++) {
        filled = add_face(mesh, &hull->faces[i]);
    }
    for (size_t i = points->real_count; i < mesh->vertex_count && filled; i++) {
        filled = add_all_if_isolated(mesh, i, points->real_count);
    }
    return filled && mesh_finish(mesh);
}

Mesh *triangulate_with_imaginary(const Vector *directions, size_t real_count, size_t count,
                                 Error *error)
{
    Mesh *mesh = ALLOCATE(Mesh, 1);
    Points points = {ALLOCATE(Vector, count + MAX_ADDED_POINTS), count, real_count,
                     count + MAX_ADDED_POINTS};
    Hull hull = {0};
    bool built = false;
    error_set(error, OUT_OF_MEMORY);
    if (mesh != NULL && points.at != NULL) {
        memcpy(points.at, directions, count * sizeof(Vector));
        built = build_closed_hull(&hull, &points, error) && fill_mesh(mesh, &points, &hull);
    }
    hull_release(&hull);
    free(points.at);
    if (!built) {
        mesh_destroy(mesh);
        return NULL;
    }
    return mesh;
}

Mesh *triangulate_sphere(const Vector *directions, size_t count, Error *error)
{
    return triangulate_with_imaginary(directions, count, count, error);
}
