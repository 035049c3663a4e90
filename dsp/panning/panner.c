#include "dsp/panning/panner.h"

#include "base/memory.h"
#include "dsp/panning/spread.h"
#include "dsp/panning/triangulate.h"

/* Above this spread, the loudspeakers' gains become more equal. At a spread of 1 they are all the
 * same. */
static const double equalising_spread = 0.7;
/* A focus above this counts as 1, so that rounding in a position does not turn on every loudspeaker
 * at -100 dB. */
static const double full_focus = 0.9999;

/* Links a loudspeaker to its real vertex. Loudspeakers in the same direction share one vertex. */
typedef struct {
    uint32_t output;
    uint32_t vertex;
    float gain;
} PannedSpeaker;

struct Panner {
    bool is_flat;
    Mesh *mesh;
    Spread *spread;
    PannedSpeaker speakers[MAX_OUTPUTS];
    size_t speaker_count;
    /* These two are scratch space for panner_pan(). */
    Levels vertices;
    Levels real_vertices;
};

/* Returns the index of the first direction that coincides with directions[index]. The result may be
 * `index` itself. */
static uint32_t first_coincident(const Vector *directions, size_t index)
{
    uint32_t first = 0;
    while (!mesh_directions_coincide(directions[first], directions[index])) {
        first++;
    }
    return first;
}

/* Fills panner->speakers, and lists their distinct directions in `directions`. Returns the number
 * of these directions. */
static size_t group_by_direction(Panner *panner, const Layout *layout, Vector *directions)
{
    size_t count = 0;
    unsigned sharing[MAX_OUTPUTS] = {0};
    for (size_t i = 0; i < layout->count; i++) {
        const Loudspeaker *speaker = &layout->speakers[i];
        if (!loudspeaker_is_main(speaker)) {
            continue;
        }
        Vector position = speaker->position;
        position.z = panner->is_flat ? 0 : position.z;
        directions[count] = vector_direction(position);
        const uint32_t vertex = first_coincident(directions, count);
        count += vertex == count ? 1 : 0;
        sharing[vertex]++;
        panner->speakers[panner->speaker_count++] = (PannedSpeaker){speaker->output, vertex, 0};
    }
    for (size_t i = 0; i < panner->speaker_count; i++) {
        panner->speakers[i].gain = 1 / sqrtf((float)sharing[panner->speakers[i].vertex]);
    }
    return count;
}

/* Appends the layout's imaginary loudspeakers to the `count` directions, except any that coincides
 * with a direction in the list. Returns the new count. */
static size_t add_imaginary(const Layout *layout, Vector *directions, size_t count)
{
    for (size_t i = 0; i < layout->imaginary_count; i++) {
        directions[count] = vector_direction(layout->imaginary[i]);
        count += first_coincident(directions, count) == count ? 1 : 0;
    }
    return count;
}

static bool build(Panner *panner, const Layout *layout, PairLaw law, Error *error)
{
    Vector directions[MAX_OUTPUTS + MAX_IMAGINARY];
    panner->is_flat = layout_is_flat(layout);
    const size_t real_count = group_by_direction(panner, layout, directions);
    const size_t count = add_imaginary(layout, directions, real_count);
    panner->mesh = panner->is_flat
                       ? triangulate_ring(directions, real_count, error)
                       : triangulate_with_imaginary(directions, real_count, count, error);
    if (panner->mesh == NULL) {
        return false;
    }
    panner->spread = spread_create(panner->mesh, panner->is_flat, law);
    if (panner->spread == NULL || !levels_allocate(&panner->vertices, panner->mesh->vertex_count) ||
        !levels_allocate(&panner->real_vertices, real_count)) {
        return FAIL(error, OUT_OF_MEMORY);
    }
    return true;
}

Panner *panner_create(const Layout *layout, PairLaw law, Error *error)
{
    Panner *panner = ALLOCATE(Panner, 1);
    if (panner == NULL) {
        error_set(error, OUT_OF_MEMORY);
    } else if (!build(panner, layout, law, error)) {
        panner_destroy(panner);
        panner = NULL;
    }
    return panner;
}

void panner_destroy(Panner *panner)
{
    if (panner == NULL) {
        return;
    }
    spread_destroy(panner->spread);
    mesh_destroy(panner->mesh);
    levels_release(&panner->vertices);
    levels_release(&panner->real_vertices);
    free(panner);
}

/* A mean vertex divides its amplitude among its members, which keeps the panned direction exact. An
 * imaginary vertex has no direction to keep, so it divides its power. */
REALTIME static void distribute_to_real_vertices(Panner *panner)
{
    for (size_t i = 0; i < panner->vertices.used_count; i++) {
        const uint32_t index = panner->vertices.used[i];
        const Vertex *vertex = &panner->mesh->vertices[index];
        const float count = (float)vertex->member_count;
        const float divisor = vertex->kind == VERTEX_IMAGINARY ? sqrtf(count) : count;
        for (size_t member = 0; member < vertex->member_count; member++) {
            levels_add(&panner->real_vertices, vertex->members[member],
                       panner->vertices.level[index] / divisor);
        }
    }
    levels_clear(&panner->vertices);
}

REALTIME void panner_pan(Panner *panner, const Panning *panning, uint32_t *triangle,
                         Levels *outputs)
{
    Vector direction = panning->direction;
    double focus = panning->focus * clamp((1 - panning->spread) / (1 - equalising_spread), 0, 1);
    if (panner->is_flat) {
        /* A flat ring cannot raise a source, so it widens the source instead. A source that is
         * overhead plays from all loudspeakers. */
        direction.z = 0;
        focus *= vector_length(direction);
        direction = vector_direction(direction);
    }
    focus = focus > full_focus ? 1 : focus;

    spread_add(panner->spread, direction, panning->spread, triangle, &panner->vertices);
    distribute_to_real_vertices(panner);
    levels_normalise(&panner->real_vertices, (float)focus);

    const float uniform = (float)((1 - focus) / sqrt((double)panner->speaker_count));
    for (size_t i = 0; i < panner->speaker_count; i++) {
        const PannedSpeaker *speaker = &panner->speakers[i];
        const float panned = speaker->gain * panner->real_vertices.level[speaker->vertex];
        levels_add(outputs, speaker->output, panned + uniform);
    }
    levels_clear(&panner->real_vertices);
    levels_normalise(outputs, panning->amplitude);
}

/* In a ring, a mean vertex with one member is a proxy for the loudspeaker at the edge of a hole. */
static bool is_in_hole(const Vertex *vertex)
{
    return vertex->kind == VERTEX_IMAGINARY ||
           (vertex->kind == VERTEX_MEAN && vertex->member_count == 1);
}

bool panner_covers(const Panner *panner, Vector direction)
{
    direction.z = panner->is_flat ? 0 : direction.z;
    uint32_t triangle = 0;
    const Blend blend = mesh_locate(panner->mesh, vector_direction(direction), &triangle);
    for (size_t i = 0; i < 3; i++) {
        if (blend.weights[i] > 0 && is_in_hole(&panner->mesh->vertices[blend.vertices[i]])) {
            return false;
        }
    }
    return true;
}
