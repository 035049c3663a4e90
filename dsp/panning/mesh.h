/* A triangle mesh that covers the whole sphere, for VBAP and for HRTF interpolation. Its vertices
 * are loudspeakers or measured directions. Any direction is a weighted blend of three vertices, and
 * the blend changes continuously with the direction. */
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "base/error.h"
#include "base/os/realtime.h"
#include "dsp/core/geometry.h"

typedef enum {
    VERTEX_REAL,
    /* This vertex stands for the mean of its members. Each face with four or more corners has such
     * a vertex in its middle, which keeps the symmetry that a diagonal would break. */
    VERTEX_MEAN,
    /* This vertex closes a hole in the layout. Its members are the real vertices round the rim of
     * the hole. */
    VERTEX_IMAGINARY,
} VertexKind;

typedef struct {
    Vector position;
    VertexKind kind;
    /* Lists the real vertices that play for this vertex. A real vertex lists only itself. */
    uint32_t *members;
    size_t member_count;
} Vertex;

typedef struct {
    uint32_t corners[3];
    uint32_t neighbours[3]; /* Holds the index of the triangle opposite each corner. */
    /* The weight of corner i is the dot product of the direction with inverse[i]. */
    Vector inverse[3];
} Triangle;

typedef struct {
    Vertex *vertices; /* The real vertices come first, in the order in which they were given. */
    size_t vertex_count;
    size_t vertex_capacity;
    Triangle *triangles;
    size_t triangle_count;
    size_t triangle_capacity;
} Mesh;

/* The weights are never negative and sum to 1. */
typedef struct {
    uint32_t vertices[3];
    float weights[3];
} Blend;

/* Returns the blend for a direction. The search starts at `*triangle` and stores there the triangle
 * that it finds. A source that keeps this index is found again in a step or two. The first call may
 * pass the index of any triangle, such as 0. */
REALTIME Blend mesh_locate(const Mesh *mesh, Vector direction, uint32_t *triangle);

/* Returns true if the directions are less than a tenth of a degree apart. A mesh must get such
 * directions as a single vertex. */
bool mesh_directions_coincide(Vector first, Vector second);

void mesh_destroy(Mesh *mesh);

/* The functions of triangulate.h use these to add to a zeroed mesh, and then call mesh_finish().
 * Each returns false when out of memory. */
bool mesh_add_vertex(Mesh *mesh, Vector position, VertexKind kind);
bool mesh_add_member(Mesh *mesh, size_t vertex, uint32_t member);
bool mesh_add_triangle(Mesh *mesh, size_t first, size_t second, size_t third);
bool mesh_finish(Mesh *mesh);

/* The first function prefetches a triangle into the cache. Call the second later to prefetch its
 * neighbours, which a search from that triangle reaches first. */
REALTIME void mesh_prefetch(const Mesh *mesh, uint32_t triangle);
REALTIME void mesh_prefetch_neighbours(const Mesh *mesh, uint32_t triangle);
