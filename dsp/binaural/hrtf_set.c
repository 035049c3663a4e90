#include "dsp/binaural/hrtf_set.h"

/* A sharpened blend keeps only the weights that are above this fraction of the largest weight. */
static const float sharp_threshold = 0.75F;

HrtfSet *hrtf_create(Mesh *mesh, size_t shell_count, size_t partition_count, size_t tick_frames)
{
    HrtfSet *hrtf = ALLOCATE(HrtfSet, 1);
    if (hrtf == NULL) {
        mesh_destroy(mesh);
        return NULL;
    }
    hrtf->reference_count = 1;
    hrtf->mesh = mesh;
    hrtf->shell_count = shell_count;
    const size_t entry_count = hrtf_colour_entry(hrtf) + 1;
    hrtf->ears[LEFT_EAR] = filter_bank_create(entry_count, partition_count, tick_frames);
    hrtf->ears[RIGHT_EAR] = filter_bank_create(entry_count, partition_count, tick_frames);
    hrtf->lag_frames = ALLOCATE(float, entry_count);
    if (hrtf->ears[LEFT_EAR] == NULL || hrtf->ears[RIGHT_EAR] == NULL || hrtf->lag_frames == NULL) {
        hrtf_release(hrtf);
        return NULL;
    }
    return hrtf;
}

HrtfSet *hrtf_retain(HrtfSet *hrtf)
{
    hrtf->reference_count++;
    return hrtf;
}

void hrtf_release(HrtfSet *hrtf)
{
    if (hrtf == NULL || --hrtf->reference_count > 0) {
        return;
    }
    mesh_destroy(hrtf->mesh);
    filter_bank_destroy(hrtf->ears[LEFT_EAR]);
    filter_bank_destroy(hrtf->ears[RIGHT_EAR]);
    free(hrtf->lag_frames);
    mesh_destroy(hrtf->brir_tails.mesh);
    free(hrtf->brir_tails.responses.samples);
    free(hrtf);
}

void hrtf_read_response(const HrtfSet *hrtf, size_t ear, const HrtfBlend *blend, float *response,
                        size_t frames)
{
    for (size_t i = 0; i < HRTF_CORNERS; i++) {
        if (blend->weights[i] > 0) {
            filter_bank_read(hrtf->ears[ear], blend->entries[i], blend->weights[i], response,
                             frames);
        }
    }
}

/* Returns the total weight of the corners that move to the inner shell before `corner` does. */
REALTIME static float weight_before(const Blend *blend, size_t corner)
{
    float weight = 0;
    for (size_t i = 0; i < 3; i++) {
        weight += blend->vertices[i] < blend->vertices[corner] ? blend->weights[i] : 0;
    }
    return weight;
}

/* Returns the tetrahedron around a position between the shell `outer` and the next shell inward.
 * The same triangle on both shells forms a prism. Its corners move to the inner shell one by one,
 * which cuts the prism into three tetrahedra. They move in the order of their vertex numbers, so
 * that neighbouring prisms are cut in the same way. */
REALTIME static HrtfBlend cut_prism(const HrtfSet *hrtf, Blend blend, size_t outer, float inward)
{
    HrtfBlend result = hrtf_blend_of(blend);
    for (size_t i = 0; i < 3; i++) {
        const float stepped = inward - weight_before(&blend, i);
        const bool is_inside = stepped >= blend.weights[i];
        result.entries[i] = hrtf_entry(hrtf, is_inside ? outer + 1 : outer, blend.vertices[i]);
        if (!is_inside && stepped > 0 && result.weights[3] == 0) {
            result.weights[i] -= stepped;
            result.weights[3] = stepped;
            result.entries[3] = hrtf_entry(hrtf, outer + 1, blend.vertices[i]);
        }
    }
    return result;
}

REALTIME HrtfBlend hrtf_locate(const HrtfSet *hrtf, Vector direction, double distance,
                               uint32_t *triangle)
{
    const Blend blend = mesh_locate(hrtf->mesh, direction, triangle);
    if (hrtf->shell_count == 1) {
        return hrtf_blend_of(blend);
    }
    const double clamped = hrtf_measured_distance(hrtf, distance);
    size_t outer = 0;
    while (hrtf->distances[outer + 1] > clamped) {
        outer++;
    }
    /* A response changes about linearly with 1 / distance. */
    const double from = 1 / hrtf->distances[outer];
    const double inward = (1 / clamped - from) / (1 / hrtf->distances[outer + 1] - from);
    return cut_prism(hrtf, blend, outer, (float)inward);
}

REALTIME HrtfBlend hrtf_blend_sharpen(HrtfBlend blend)
{
    float largest = 0;
    for (size_t i = 0; i < HRTF_CORNERS; i++) {
        largest = blend.weights[i] > largest ? blend.weights[i] : largest;
    }
    float sum = 0;
    for (size_t i = 0; i < HRTF_CORNERS; i++) {
        const float excess = blend.weights[i] - sharp_threshold * largest;
        blend.weights[i] = excess > 0 ? excess : 0;
        sum += blend.weights[i];
    }
    for (size_t i = 0; i < HRTF_CORNERS; i++) {
        blend.weights[i] /= sum;
    }
    return blend;
}

REALTIME void hrtf_blend_to_real_vertices(const HrtfBlend *blend, const Mesh *mesh,
                                          Levels *real_vertices)
{
    for (size_t i = 0; i < HRTF_CORNERS; i++) {
        const Vertex *vertex = &mesh->vertices[blend->entries[i]];
        const float weight = blend->weights[i] / (float)vertex->member_count;
        for (size_t member = 0; member < vertex->member_count; member++) {
            levels_add(real_vertices, vertex->members[member], weight);
        }
    }
}
