#include "hrtf/gaps.h"

#include "dsp/panning/triangulate.h"

/* A missing direction is interpolated within its own shell if two conditions hold. Measured
 * directions must surround it within widest_gap_deg. And the nearest shell that has the direction
 * must be at least min_separation away, in 1 / distance, which equals a move from 2 m to 1 m.
 * Otherwise the measurement from that other shell is more accurate, and is copied. */
static const double widest_gap_deg = 50;
static const double min_separation = 0.5;

/* Holds a mesh of only the directions that were measured on one shell. */
typedef struct {
    Mesh *mesh;
    uint32_t *indices; /* Gives each real vertex's index in the HRTF set's mesh. */
} ShellMesh;

static void add_entry(HrtfSet *hrtf, uint32_t entry, uint32_t other, float weight)
{
    filter_bank_add(hrtf->ears[LEFT_EAR], entry, other, weight);
    filter_bank_add(hrtf->ears[RIGHT_EAR], entry, other, weight);
    hrtf->lag_frames[entry] += weight * hrtf->lag_frames[other];
}

/* Leaves partial->mesh NULL if the shell has every direction. */
static bool triangulate_shell(ShellMesh *partial, const Shells *shells, size_t shell, Error *error)
{
    Vector *directions = ALLOCATE(Vector, shells->direction_count);
    partial->indices = ALLOCATE(uint32_t, shells->direction_count);
    bool is_made = (directions != NULL && partial->indices != NULL) || FAIL(error, OUT_OF_MEMORY);
    size_t count = 0;
    for (uint32_t i = 0; i < shells->direction_count && is_made; i++) {
        if (shells_at(shells, shell, i) != NULL) {
            directions[count] = shells->directions[i];
            partial->indices[count++] = i;
        }
    }
    if (is_made && count < shells->direction_count) {
        partial->mesh = triangulate_sphere(directions, count, error);
        is_made = partial->mesh != NULL;
    }
    free(directions);
    return is_made;
}

static bool surrounds(const Mesh *mesh, const Blend *blend, Vector direction)
{
    for (size_t corner = 0; corner < 3; corner++) {
        const Vertex *vertex = &mesh->vertices[blend->vertices[corner]];
        for (size_t i = 0; i < vertex->member_count && blend->weights[corner] > 0; i++) {
            if (vector_angle_deg(mesh->vertices[vertex->members[i]].position, direction) >
                widest_gap_deg) {
                return false;
            }
        }
    }
    return true;
}

static void fill_direction(HrtfSet *hrtf, const Shells *shells, const ShellMesh *partial,
                           size_t shell, size_t direction)
{
    const uint32_t entry = hrtf_entry(hrtf, shell, direction);
    uint32_t triangle = 0;
    const Blend blend = mesh_locate(partial->mesh, shells->directions[direction], &triangle);
    const size_t other = shells_nearest_with(shells, shell, direction);
    if (shells_separation(shells, shell, other) < min_separation ||
        !surrounds(partial->mesh, &blend, shells->directions[direction])) {
        add_entry(hrtf, entry, hrtf_entry(hrtf, other, direction), 1);
        return;
    }
    for (size_t corner = 0; corner < 3; corner++) {
        const Vertex *vertex = &partial->mesh->vertices[blend.vertices[corner]];
        for (size_t i = 0; i < vertex->member_count; i++) {
            add_entry(hrtf, entry, hrtf_entry(hrtf, shell, partial->indices[vertex->members[i]]),
                      blend.weights[corner] / (float)vertex->member_count);
        }
    }
}

static void fill_virtual_vertices(HrtfSet *hrtf, size_t shell, size_t first)
{
    for (size_t index = first; index < hrtf->mesh->vertex_count; index++) {
        const Vertex *vertex = &hrtf->mesh->vertices[index];
        for (size_t i = 0; i < vertex->member_count; i++) {
            add_entry(hrtf, hrtf_entry(hrtf, shell, index),
                      hrtf_entry(hrtf, shell, vertex->members[i]), 1 / (float)vertex->member_count);
        }
    }
}

bool gaps_fill(HrtfSet *hrtf, const Shells *shells, Error *error)
{
    bool is_filled = true;
    for (size_t shell = 0; shell < shells->count && is_filled; shell++) {
        ShellMesh partial = {0};
        is_filled = triangulate_shell(&partial, shells, shell, error);
        for (size_t i = 0; i < shells->direction_count && partial.mesh != NULL; i++) {
            if (shells_at(shells, shell, i) == NULL) {
                fill_direction(hrtf, shells, &partial, shell, i);
            }
        }
        fill_virtual_vertices(hrtf, shell, shells->direction_count);
        mesh_destroy(partial.mesh);
        free(partial.indices);
    }
    return is_filled;
}
