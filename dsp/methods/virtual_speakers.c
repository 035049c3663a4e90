/* This method renders early reflections on headphones. They are panned among 34 virtual
 * loudspeakers that turn with the head. Only those loudspeakers are convolved with HRTFs, so a
 * reflection costs no more than it does on real loudspeakers.
 *
 * In the bass, neighbouring loudspeakers reach an ear in phase, so their amplitudes must sum to 1.
 * In the treble they are not in phase, so their powers must sum to 1. Each loudspeaker therefore
 * has a second, high-passed feed that makes up the difference. */
#include "dsp/filters/biquad.h"
#include "dsp/filters/filter_queue.h"
#include "dsp/methods/common/gain_matrix.h"
#include "dsp/panning/triangulate.h"

static const struct {
    double elevation_deg;
    size_t count;
} rings[] = {{0, 12}, {35, 8}, {-35, 8}, {65, 4}, {90, 1}, {-90, 1}};

static const double distance = 2;
static const double treble_hz = 3000;

enum {
    SPEAKER_COUNT = 34,
    /* A path uses the three corners of a triangle, on both feeds, in each of three ticks. */
    MAX_OPEN = 3 * 2 * 3,
};

typedef struct {
    GainMatrix matrix;
    Mesh *mesh;          /* There is a loudspeaker at each vertex. */
    uint32_t *triangles; /* Remembers the triangle in which each path was last found. */
    Bus feeds;           /* The full-range feeds come first, and then the treble feeds. */
    Cascade *high_passes;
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
    free(speakers->high_passes);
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
        const Placement placement =
            placement_of_point(vector_direction(speakers->mesh->vertices[i].position), distance);
        const PathUpdate update = {.placement = &placement, .path = i, .gain = 1, .at_once = true};
        binaural_method.update(speakers->binaural, &update);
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
    speakers->high_passes = ALLOCATE(Cascade, count);
    if (speakers->triangles == NULL || speakers->high_passes == NULL || speakers->signals == NULL ||
        !bus_allocate(&speakers->feeds, 2 * count, setup->format.tick_frames) ||
        !gain_matrix_init(&speakers->matrix, &virtual_speakers_method, setup, 2 * count,
                          MAX_OPEN)) {
        return FAIL(error, OUT_OF_MEMORY);
    }
    const unsigned rate = setup->format.sample_rate;
    const double corner = biquad_warp(fmin(treble_hz, rate / 4.0), rate);
    const float gain = (float)(1 / (1 + corner));
    const Biquad high_pass = {.b0 = gain, .b1 = -gain, .a1 = 1 - 2 * gain};
    for (size_t i = 0; i < count; i++) {
        speakers->high_passes[i] = (Cascade){.from = {high_pass}, .to = {high_pass}};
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

REALTIME static void update_path(Renderer *renderer, const PathUpdate *update)
{
    VirtualSpeakers *speakers = (VirtualSpeakers *)renderer;
    const Placement *placement = update->placement;
    const float gain = path_update_amplitude(update);
    if (gain > 0) {
        const Blend blend =
            mesh_locate(speakers->mesh, placement->direction, &speakers->triangles[update->path]);
        const float *weights = blend.weights;
        const float power =
            weights[0] * weights[0] + weights[1] * weights[1] + weights[2] * weights[2];
        const float treble_gain = gain * (1 / sqrtf(power) - 1);
        const uint32_t first_treble = (uint32_t)speakers->mesh->vertex_count;
        for (size_t i = 0; i < 3; i++) {
            levels_add(&speakers->matrix.levels, blend.vertices[i], gain * weights[i]);
            levels_add(&speakers->matrix.levels, first_treble + blend.vertices[i],
                       treble_gain * weights[i]);
        }
    }
    gain_matrix_move(&speakers->matrix, update);
}

REALTIME static void render(Renderer *renderer, const float *const *signals, const Mix *mix,
                            Span span)
{
    VirtualSpeakers *speakers = (VirtualSpeakers *)renderer;
    bus_clear(&speakers->feeds, span);
    gain_matrix_mix(&speakers->matrix, signals, &speakers->feeds, span);

    const Kernels *kernels = speakers->matrix.kernels;
    const size_t count = speakers->mesh->vertex_count;
    FilterQueue queue = {.kernels = kernels, .span = span};
    for (size_t i = 0; i < count; i++) {
        float *treble = bus_channel(&speakers->feeds, count + i);
        filter_queue_add(&queue, (CascadeJob){&speakers->high_passes[i], treble, treble}, 1);
    }
    filter_queue_flush(&queue);
    for (size_t i = 0; i < count; i++) {
        float *feed = bus_channel(&speakers->feeds, i);
        kernels->mix(feed, bus_channel(&speakers->feeds, count + i), FULL_GAIN, span);
        speakers->signals[i] = unless_silent(kernels, feed, span);
    }
    binaural_method.render(speakers->binaural, speakers->signals, mix, span);
}

const Method virtual_speakers_method = {
    .paths = PATHS_REFLECTED,
    .create = create,
    .destroy = destroy,
    .update = update_path,
    .hold = gain_matrix_hold,
    .render = render,
};
