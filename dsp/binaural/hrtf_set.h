/* A set of head-related transfer functions, ready to play at one sample rate. hrtf/ makes it. From
 * then on it never changes, and any number of rigs may share it. */
#pragma once

#include <stdatomic.h>

#include "dsp/binaural/near_field.h"
#include "dsp/convolution/filter_bank.h"
#include "dsp/core/bus.h"
#include "dsp/core/ears.h"
#include "dsp/core/faders.h"
#include "dsp/panning/mesh.h"

enum {
    MAX_SHELLS = 16,
    MAX_BRIR_TAILS = 12,
    HRTF_CORNERS = 4,
};

/* The late part of a room's responses, for a few of its directions. See headphones/tail.h. */
typedef struct {
    Mesh *mesh;    /* NULL if the responses end before a tail would begin */
    Bus responses; /* whole: left and right for each real vertex, the front first; none if dry */
    size_t frames;
} BrirTailResponses;

/* A shell is the set at one distance. Each has an entry for each vertex of the mesh. After them
 * come one entry for sound from all sides, and one with only the colour of that sound. */
typedef struct {
    Mesh *mesh;
    size_t shell_count;
    double distances[MAX_SHELLS]; /* the furthest first */
    FilterBank *ears[EAR_COUNT];  /* with no delay, so that neighbours mix with no comb filter */
    float *lag_frames;            /* how much later the left ear hears than the right */
    float longest_lag_frames;
    bool is_equalised; /* so that colour is flat */
    bool has_near_field;
    NearField near_field;
    BrirTailResponses brir_tails;
    atomic_size_t reference_count;
} HrtfSet;

/* All entries start silent. Takes the mesh, also on failure. NULL when out of memory. */
HrtfSet *hrtf_create(Mesh *mesh, size_t shell_count, size_t partition_count, size_t tick_frames);

/* Its maker, and each caller of the first, must call the second, which takes NULL too. */
HrtfSet *hrtf_share(HrtfSet *hrtf);
void hrtf_release(HrtfSet *hrtf);

REALTIME static inline uint32_t hrtf_entry(const HrtfSet *hrtf, size_t shell, size_t vertex)
{
    return (uint32_t)(shell * hrtf->mesh->vertex_count + vertex);
}

REALTIME static inline uint32_t hrtf_diffuse_entry(const HrtfSet *hrtf)
{
    return hrtf_entry(hrtf, hrtf->shell_count, 0);
}

REALTIME static inline uint32_t hrtf_colour_entry(const HrtfSet *hrtf)
{
    return hrtf_diffuse_entry(hrtf) + 1;
}

/* The weights are never negative and sum to 1. */
typedef struct {
    uint32_t entries[HRTF_CORNERS];
    float weights[HRTF_CORNERS];
} HrtfBlend;

REALTIME static inline HrtfBlend hrtf_blend_of(Blend blend)
{
    return (HrtfBlend){{blend.vertices[0], blend.vertices[1], blend.vertices[2]},
                       {blend.weights[0], blend.weights[1], blend.weights[2]}};
}

/* Adds that ear's response, with no delay. */
void hrtf_read_response(const HrtfSet *hrtf, size_t ear, const HrtfBlend *blend, float *response,
                        size_t frames);

/* How much later the left ear hears it than the right. */
REALTIME static inline float hrtf_lag_frames(const HrtfSet *hrtf, const HrtfBlend *blend)
{
    float lag_frames = 0;
    for (size_t i = 0; i < HRTF_CORNERS; i++) {
        lag_frames += blend->weights[i] * hrtf->lag_frames[blend->entries[i]];
    }
    return lag_frames;
}

/* The nearest distance that the shells span. */
REALTIME static inline double hrtf_measured_distance(const HrtfSet *hrtf, double distance)
{
    return clamp(distance, hrtf->distances[hrtf->shell_count - 1], hrtf->distances[0]);
}

/* The corners of the tetrahedron round a place (Gamper 2013); with one shell, of the triangle.
 * `triangle` is as for mesh_locate(). */
REALTIME HrtfBlend hrtf_locate(const HrtfSet *hrtf, Vector direction, double distance,
                               uint32_t *triangle);

/* A blend of the same entries that leaves out all but the nearest, and yet never jumps. */
REALTIME HrtfBlend hrtf_blend_sharpen(HrtfBlend blend);

/* For a blend of that mesh's vertices: adds each corner's weight, in equal parts, to the real
 * vertices that it stands for. */
REALTIME void hrtf_blend_to_real_vertices(const HrtfBlend *blend, const Mesh *mesh,
                                          Levels *real_vertices);

/* 1 for a source that has a direction. It falls to 0 with spread, and inside the head. */
REALTIME static inline float hrtf_focus(double distance, double spread)
{
    const double inside_metres = 0.1;
    return (float)((1 - spread) * clamp(distance / inside_metres, 0, 1));
}
