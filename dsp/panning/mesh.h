/* Triangles that cover the whole sphere, with loudspeakers or measured directions at their
 * corners. Any direction is a blend of three vertices, and the blend never jumps. */
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "base/error.h"
#include "base/realtime.h"
#include "dsp/core/geometry.h"

typedef enum {
    VERTEX_REAL,
    /* Stands for the mean of its members. One in the middle of each face with four or more
     * corners keeps the symmetry that a diagonal would break. */
    VERTEX_MEAN,
    /* Closes a hole; its members are the real vertices round the rim. */
    VERTEX_IMAGINARY,
} VertexKind;

typedef struct {
    Vector position;
    VertexKind kind;
    uint32_t *members; /* real vertices; a real vertex is its own one member */
    size_t member_count;
} Vertex;

typedef struct {
    uint32_t corners[3];
    uint32_t neighbours[3]; /* the triangle opposite each corner */
    Vector inverse[3];      /* a direction's weight for each corner is its dot product with this */
} Triangle;

typedef struct {
    Vertex *vertices; /* the real ones first, in the order given */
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

/* The search starts at `*triangle` and leaves the one found there, so a source that keeps its own
 * is found again in a step or two. Any triangle's number will do to begin with, such as 0. */
REALTIME Blend mesh_locate(const Mesh *mesh, Vector direction, uint32_t *triangle);

/* Directions that are nearer than a tenth of a degree must be given to a mesh as one. */
bool mesh_directions_coincide(Vector first, Vector second);

void mesh_destroy(Mesh *mesh);

/* For triangulate.h: add to a zeroed mesh, then finish it. Each is false when out of memory. */
bool mesh_add_vertex(Mesh *mesh, Vector position, VertexKind kind);
bool mesh_add_member(Mesh *mesh, size_t vertex, uint32_t member);
bool mesh_add_triangle(Mesh *mesh, size_t first, size_t second, size_t third);
bool mesh_finish(Mesh *mesh);

/* Have a triangle fetched from memory; and later those that a walk from it would reach first. */
REALTIME void mesh_prefetch(const Mesh *mesh, uint32_t triangle);
REALTIME void mesh_prefetch_round(const Mesh *mesh, uint32_t triangle);
