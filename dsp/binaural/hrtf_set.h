/* A set of head-related transfer functions (HRTFs), ready to play at one sample rate.
 * hrtf_prepare() builds it. After that it never changes, and any number of rigs may share it. */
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

/* Holds the binaural room impulse responses (BRIRs) of a few directions, from which
 * dsp/binaural/brir_tail.h plays the late part. */
typedef struct {
    Mesh *mesh; /* This is NULL if the responses end before a tail would begin. */
    /* Holds a whole left and right response for each real vertex, with the front first. It has no
     * channels if the set is anechoic. */
    Bus responses;
    size_t frames;
} BrirTailResponses;

/* A shell is the part of the set at one distance. Each shell has an entry (a filter for each ear
 * and a lag) for each vertex of the mesh. Two more entries follow the shells. The diffuse entry is
 * for sound from all sides, and the colour entry has only the magnitude response of that sound. */
typedef struct {
    Mesh *mesh;
    size_t shell_count;
    double distances[MAX_SHELLS]; /* These are in metres, with the furthest shell first. */
    /* The filters hold no delay, so that neighbours can be mixed without comb filtering. */
    FilterBank *ears[EAR_COUNT];
    /* Holds each entry's interaural time difference (ITD). The left ear hears the sound this many
     * frames after the right ear. */
    float *lag_frames;
    float longest_lag_frames;
    bool is_equalised; /* The set is diffuse-field equalised, so its colour entry is flat. */
    bool has_near_field;
    NearField near_field;
    BrirTailResponses brir_tails;
    atomic_size_t reference_count;
} HrtfSet;

/* Creates a set in which all entries are silent. Takes ownership of the mesh, even on failure.
 * Returns NULL when out of memory. */
HrtfSet *hrtf_create(Mesh *mesh, size_t shell_count, size_t partition_count, size_t tick_frames);

/* A set is reference counted. Call hrtf_release() once for hrtf_create() and once for each
 * hrtf_retain(). hrtf_release() accepts NULL. */
HrtfSet *hrtf_retain(HrtfSet *hrtf);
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

/* A weighted mix of entries. The weights are never negative and sum to 1. */
typedef struct {
    uint32_t entries[HRTF_CORNERS];
    float weights[HRTF_CORNERS];
} HrtfBlend;

REALTIME static inline HrtfBlend hrtf_blend_of(Blend blend)
{
    return (HrtfBlend){{blend.vertices[0], blend.vertices[1], blend.vertices[2]},
                       {blend.weights[0], blend.weights[1], blend.weights[2]}};
}

/* Adds the blended impulse response (HRIR) of one ear to `response`, with no delay. */
void hrtf_read_response(const HrtfSet *hrtf, size_t ear, const HrtfBlend *blend, float *response,
                        size_t frames);

/* Returns how many frames later the left ear hears the blend than the right ear. */
REALTIME static inline float hrtf_lag_frames(const HrtfSet *hrtf, const HrtfBlend *blend)
{
    float lag_frames = 0;
    for (size_t i = 0; i < HRTF_CORNERS; i++) {
        lag_frames += blend->weights[i] * hrtf->lag_frames[blend->entries[i]];
    }
    return lag_frames;
}

/* Returns `distance`, clamped to the range that the shells cover. */
REALTIME static inline double hrtf_measured_distance(const HrtfSet *hrtf, double distance)
{
    return clamp(distance, hrtf->distances[hrtf->shell_count - 1], hrtf->distances[0]);
}

/* Returns the corners of the tetrahedron around a position, with their interpolation weights
 * (Gamper 2013). With only one shell it returns the corners of a triangle. `triangle` works as in
 * mesh_locate(). */
REALTIME HrtfBlend hrtf_locate(const HrtfSet *hrtf, Vector direction, double distance,
                               uint32_t *triangle);

/* Returns a blend of the same entries in which only the nearest ones have any weight. Unlike a
 * choice of the nearest neighbour, the result never jumps as a source moves. */
REALTIME HrtfBlend hrtf_blend_sharpen(HrtfBlend blend);

/* Divides each corner's weight equally among the real vertices that the corner stands for, and adds
 * the results to `real_vertices`. The blend's entries must be vertices of `mesh`. */
REALTIME void hrtf_blend_to_real_vertices(const HrtfBlend *blend, const Mesh *mesh,
                                          Levels *real_vertices);

/* Returns 1 for a source that has a clear direction. The value falls to 0 as the spread grows, and
 * as the source moves inside the listener's head. */
REALTIME static inline float hrtf_focus(double distance, double spread)
{
    const double inside_metres = 0.1;
    return (float)((1 - spread) * clamp(distance / inside_metres, 0, 1));
}
