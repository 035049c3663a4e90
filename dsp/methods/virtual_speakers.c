/* Reflections on headphones. They are panned among 30 loudspeakers that turn with the head, and
 * only those are convolved, so a reflection costs no more than it does on real ones. */
#include "dsp/methods/gain_matrix.h"
#include "dsp/panning/triangulate.h"

static const struct {
    double elevation_deg;
    size_t count;
} rings[] = {{0, 12}, {35, 8}, {-35, 8}, {90, 1}, {-90, 1}};

enum {
    SPEAKER_COUNT = 30,
    /* A triangle's corners, in each of three ticks. */
    MOST_OPEN = 3 * 3,
};

typedef struct {
    GainMatrix matrix;
    Mesh *mesh;          /* there is a loudspeaker at each vertex */
    uint32_t *triangles; /* for each path */
    Bus feeds;
    const float **signals;
    Renderer *binaural;
} VirtualSpeakers;

static void destroy(Renderer *renderer)
{
    VirtualSpeakers *speakers = (VirtualSpeakers *)renderer;
    if (speakers == NULL) {
        return;
    }
    binaural_method.destroy(speakers->binaural);
    mesh_destroy(speakers->mesh);
    free(speakers->triangles);
    free(speakers->feeds.samples);
    free((void *)speakers->signals);
    gain_matrix_destroy(renderer);
}

static Mesh *make_mesh(Error *error)
{
    Vector directions[SPEAKER_COUNT];
    size_t count = 0;
    for (size_t ring = 0; ring < COUNT_OF(rings); ring++) {
        for (size_t i = 0; i < rings[ring].count; i++) {
            const double azimuth_deg = 360 * (double)i / (double)rings[ring].count;
            directions[count++] =
                vector_from_polar((Polar){azimuth_deg, rings[ring].elevation_deg, 1});
        }
    }
    return triangulate_sphere(directions, count, error);
}

static bool place_speakers(VirtualSpeakers *speakers, const MethodSetup *setup, Error *error)
{
    MethodSetup fixed = *setup;
    fixed.path_count = speakers->mesh->vertex_count;
    speakers->binaural = binaural_method.create(&fixed, error);
    for (size_t i = 0; speakers->binaural != NULL && i < fixed.path_count; i++) {
        const Placement placement = {
            .direction = vector_direction(speakers->mesh->vertices[i].position),
            .distance = 1,
            .distance_gain = 1,
            .shading = 1,
        };
        const Aim aim = {.placement = &placement, .path = i, .gain = 1, .at_once = true};
        binaural_method.aim(speakers->binaural, &aim);
    }
    return speakers->binaural != NULL;
}

static bool build(VirtualSpeakers *speakers, const MethodSetup *setup, Error *error)
{
    speakers->mesh = make_mesh(error);
    if (speakers->mesh == NULL) {
        return false;
    }
    const size_t count = speakers->mesh->vertex_count;
    speakers->triangles = ALLOCATE(uint32_t, setup->path_count);
    speakers->signals = ALLOCATE(const float *, count);
    if (speakers->triangles == NULL || speakers->signals == NULL ||
        !bus_allocate(&speakers->feeds, count, setup->format.tick_frames) ||
        !gain_matrix_init(&speakers->matrix, &virtual_speakers_method, setup, count, MOST_OPEN)) {
        return FAIL(error, OUT_OF_MEMORY);
    }
    return place_speakers(speakers, setup, error);
}

static Renderer *create(const MethodSetup *setup, Error *error)
{
    VirtualSpeakers *speakers = ALLOCATE(VirtualSpeakers, 1);
    error_set(error, OUT_OF_MEMORY);
    if (speakers == NULL || !build(speakers, setup, error)) {
        destroy((Renderer *)speakers);
        return NULL;
    }
    return (Renderer *)speakers;
}

/* Neighbours add in phase at the ears up to 2 kHz, so it is their amplitudes that sum to 1. */
REALTIME static void aim_path(Renderer *renderer, const Aim *aim)
{
    VirtualSpeakers *speakers = (VirtualSpeakers *)renderer;
    const Placement *placement = aim->placement;
    const float gain = aim->gain * placement->distance_gain * placement->shading;
    if (gain > 0) {
        const Blend blend =
            mesh_locate(speakers->mesh, placement->direction, &speakers->triangles[aim->path]);
        for (size_t i = 0; i < 3; i++) {
            levels_add(&speakers->matrix.levels, blend.vertices[i], gain * blend.weights[i]);
        }
    }
    gain_matrix_move(&speakers->matrix, aim);
}

REALTIME static void render(Renderer *renderer, const float *const *signals, const Mix *mix,
                            Span span)
{
    VirtualSpeakers *speakers = (VirtualSpeakers *)renderer;
    bus_clear(&speakers->feeds, span);
    gain_matrix_mix(&speakers->matrix, signals, &speakers->feeds, span);
    for (size_t i = 0; i < speakers->feeds.channel_count; i++) {
        speakers->signals[i] =
            unless_silent(speakers->matrix.kernels, bus_channel(&speakers->feeds, i), span);
    }
    binaural_method.render(speakers->binaural, speakers->signals, mix, span);
}

const Method virtual_speakers_method = {PATHS_REFLECTED, create,           destroy,
                                        aim_path,        gain_matrix_hold, render};
