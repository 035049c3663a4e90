#include "dsp/panning/mesh.h"

#include "base/memory.h"

/* This is the cosine of a tenth of a degree. */
static const double coincident_cosine = 0.99999848;
/* Rounding may give a direction on the edge of a triangle a weight this far below zero. */
static const double edge_tolerance = 1e-9;
/* This is -100 dB. A smaller weight is dropped, which saves the work for its loudspeaker or
 * filter. */
static const double min_weight = 1e-5;

enum {
    LONGEST_WALK = 256
};

typedef struct {
    uint64_t ends; /* Holds both vertex indices, with the lower index in the high 32 bits. */
    uint32_t triangle;
    uint32_t opposite_corner;
} Edge;

bool mesh_directions_coincide(Vector first, Vector second)
{
    return vector_dot(first, second) > coincident_cosine;
}

void mesh_destroy(Mesh *mesh)
{
    if (mesh == NULL) {
        return;
    }
    for (size_t i = 0; i < mesh->vertex_count; i++) {
        free(mesh->vertices[i].members);
    }
    free(mesh->vertices);
    free(mesh->triangles);
    free(mesh);
}

bool mesh_add_vertex(Mesh *mesh, Vector position, VertexKind kind)
{
    const size_t index = mesh->vertex_count;
    Vertex *vertices = memory_grow(mesh->vertices, &mesh->vertex_capacity, index, sizeof(Vertex));
    if (vertices == NULL) {
        return false;
    }
    vertices[index] = (Vertex){.position = position, .kind = kind};
    mesh->vertices = vertices;
    mesh->vertex_count++;
    return kind != VERTEX_REAL || mesh_add_member(mesh, index, (uint32_t)index);
}

bool mesh_add_member(Mesh *mesh, size_t vertex, uint32_t member)
{
    Vertex *owner = &mesh->vertices[vertex];
    for (size_t i = 0; i < owner->member_count; i++) {
        if (owner->members[i] == member) {
            return true;
        }
    }
    uint32_t *members = memory_resize(owner->members, owner->member_count + 1, sizeof(uint32_t));
    if (members == NULL) {
        return false;
    }
    members[owner->member_count++] = member;
    owner->members = members;
    return true;
}

bool mesh_add_triangle(Mesh *mesh, size_t first, size_t second, size_t third)
{
    Triangle *triangles = memory_grow(mesh->triangles, &mesh->triangle_capacity,
                                      mesh->triangle_count, sizeof(Triangle));
    if (triangles == NULL) {
        return false;
    }
    const Vector a = mesh->vertices[first].position;
    const Vector b = mesh->vertices[second].position;
    const Vector c = mesh->vertices[third].position;
    const double scale = 1 / vector_dot(a, vector_cross(b, c));
    triangles[mesh->triangle_count++] = (Triangle){
        .corners = {(uint32_t)first, (uint32_t)second, (uint32_t)third},
        .inverse = {vector_scale(vector_cross(b, c), scale),
                    vector_scale(vector_cross(c, a), scale),
                    vector_scale(vector_cross(a, b), scale)},
    };
    mesh->triangles = triangles;
    return true;
}

static int compare_edges(const void *first, const void *second)
{
    const uint64_t a = ((const Edge *)first)->ends;
    const uint64_t b = ((const Edge *)second)->ends;
    return (a > b) - (a < b);
}

/* Finds the neighbours of each triangle. Every edge belongs to two triangles, and sorting the edges
 * brings these two together. */
bool mesh_finish(Mesh *mesh)
{
    const size_t count = 3 * mesh->triangle_count;
    Edge *edges = ALLOCATE(Edge, count);
    if (edges == NULL) {
        return false;
    }
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t *corners = mesh->triangles[i / 3].corners;
        const uint64_t a = corners[(i + 1) % 3];
        const uint64_t b = corners[(i + 2) % 3];
        edges[i] = (Edge){a < b ? a << 32U | b : b << 32U | a, i / 3, i % 3};
    }
    qsort(edges, count, sizeof(Edge), compare_edges);
    for (size_t i = 0; i + 1 < count; i += 2) {
        const Edge a = edges[i];
        const Edge b = edges[i + 1];
        mesh->triangles[a.triangle].neighbours[a.opposite_corner] = b.triangle;
        mesh->triangles[b.triangle].neighbours[b.opposite_corner] = a.triangle;
    }
    free(edges);
    return true;
}

/* Computes the weights by Pulkki's VBAP formula g = p L^-1. Returns the corner with the lowest
 * weight. */
REALTIME static size_t find_weights(const Triangle *triangle, Vector direction, double weights[3])
{
    size_t lowest = 0;
    for (size_t corner = 0; corner < 3; corner++) {
        weights[corner] = vector_dot(triangle->inverse[corner], direction);
        lowest = weights[corner] < weights[lowest] ? corner : lowest;
    }
    return lowest;
}

REALTIME static uint32_t search_all(const Mesh *mesh, Vector direction)
{
    uint32_t best = 0;
    double best_weight = -HUGE_VAL;
    for (uint32_t i = 0; i < mesh->triangle_count; i++) {
        double weights[3];
        const size_t lowest = find_weights(&mesh->triangles[i], direction, weights);
        if (weights[lowest] > best_weight) {
            best = i;
            best_weight = weights[lowest];
        }
    }
    return best;
}

/* Returns the triangle that contains the direction, and leaves its weights in `weights`. The search
 * steps from triangle to triangle, always across the edge that the direction lies beyond. */
REALTIME static uint32_t walk(const Mesh *mesh, uint32_t start, Vector direction, double weights[3])
{
    uint32_t here = start;
    for (size_t step = 0; step < LONGEST_WALK; step++) {
        const size_t lowest = find_weights(&mesh->triangles[here], direction, weights);
        if (weights[lowest] > -edge_tolerance) {
            return here;
        }
        here = mesh->triangles[here].neighbours[lowest];
    }
    here = search_all(mesh, direction);
    find_weights(&mesh->triangles[here], direction, weights);
    return here;
}

REALTIME Blend mesh_locate(const Mesh *mesh, Vector direction, uint32_t *triangle)
{
    double weights[3];
    *triangle = walk(mesh, *triangle, direction, weights);
    const Triangle *found = &mesh->triangles[*triangle];
    double sum = 0;
    for (size_t corner = 0; corner < 3; corner++) {
        weights[corner] = weights[corner] < min_weight ? 0 : weights[corner];
        sum += weights[corner];
    }
    const double scale = 1 / sum;
    Blend blend;
    for (size_t corner = 0; corner < 3; corner++) {
        blend.vertices[corner] = found->corners[corner];
        blend.weights[corner] = (float)(weights[corner] * scale);
    }
    return blend;
}

REALTIME void mesh_prefetch(const Mesh *mesh, uint32_t triangle)
{
    prefetch(&mesh->triangles[triangle], sizeof(Triangle));
}

REALTIME void mesh_prefetch_neighbours(const Mesh *mesh, uint32_t triangle)
{
    for (size_t corner = 0; corner < 3; corner++) {
        mesh_prefetch(mesh, mesh->triangles[triangle].neighbours[corner]);
    }
}
