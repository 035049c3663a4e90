#include "dsp/binaural/head.h"

/* In a sharpened blend, a corner counts only above this share of the nearest. */
static const float sharp_threshold = 0.75F;

Head *head_create(Mesh *mesh, size_t shell_count, size_t partition_count, size_t tick_frames)
{
    Head *head = ALLOCATE(Head, 1);
    if (head == NULL) {
        mesh_destroy(mesh);
        return NULL;
    }
    head->users = 1;
    head->mesh = mesh;
    head->shell_count = shell_count;
    const size_t entry_count = head_colour_entry(head) + 1;
    head->ears[LEFT_EAR] = filter_bank_create(entry_count, partition_count, tick_frames);
    head->ears[RIGHT_EAR] = filter_bank_create(entry_count, partition_count, tick_frames);
    head->lag_frames = ALLOCATE(float, entry_count);
    if (head->ears[LEFT_EAR] == NULL || head->ears[RIGHT_EAR] == NULL || head->lag_frames == NULL) {
        head_release(head);
        return NULL;
    }
    return head;
}

Head *head_share(Head *head)
{
    head->users++;
    return head;
}

void head_release(Head *head)
{
    if (head == NULL || --head->users > 0) {
        return;
    }
    mesh_destroy(head->mesh);
    filter_bank_destroy(head->ears[LEFT_EAR]);
    filter_bank_destroy(head->ears[RIGHT_EAR]);
    free(head->lag_frames);
    mesh_destroy(head->tails.mesh);
    free(head->tails.responses.samples);
    free(head);
}

void head_read(const Head *head, size_t ear, const HeadBlend *blend, float *response, size_t frames)
{
    for (size_t i = 0; i < HEAD_CORNERS; i++) {
        if (blend->weights[i] > 0) {
            filter_bank_read(head->ears[ear], blend->entries[i], blend->weights[i], response,
                             frames);
        }
    }
}

/* The weight of the corners that step inward before that one. */
REALTIME static float weight_before(const Blend *blend, size_t corner)
{
    float weight = 0;
    for (size_t i = 0; i < 3; i++) {
        weight += blend->vertices[i] < blend->vertices[corner] ? blend->weights[i] : 0;
    }
    return weight;
}

/* A triangle on two shells is a prism. Its corners step to the inner shell one by one, which cuts
 * it into three tetrahedra; and in the order of their numbers, so that neighbours are cut alike. */
REALTIME static HeadBlend cut_prism(const Head *head, Blend blend, size_t outer, float inward)
{
    HeadBlend result = head_blend_of(blend);
    for (size_t i = 0; i < 3; i++) {
        const float stepped = inward - weight_before(&blend, i);
        const bool is_inside = stepped >= blend.weights[i];
        result.entries[i] = head_entry(head, is_inside ? outer + 1 : outer, blend.vertices[i]);
        if (!is_inside && stepped > 0 && result.weights[3] == 0) {
            result.weights[i] -= stepped;
            result.weights[3] = stepped;
            result.entries[3] = head_entry(head, outer + 1, blend.vertices[i]);
        }
    }
    return result;
}

REALTIME HeadBlend head_locate(const Head *head, Vector direction, double distance,
                               uint32_t *triangle)
{
    const Blend blend = mesh_locate(head->mesh, direction, triangle);
    if (head->shell_count == 1) {
        return head_blend_of(blend);
    }
    const double within = head_measured_distance(head, distance);
    size_t outer = 0;
    while (head->distances[outer + 1] > within) {
        outer++;
    }
    /* A response changes about evenly with one over the distance. */
    const double from = 1 / head->distances[outer];
    const double inward = (1 / within - from) / (1 / head->distances[outer + 1] - from);
    return cut_prism(head, blend, outer, (float)inward);
}

REALTIME HeadBlend head_blend_sharpen(HeadBlend blend)
{
    float largest = 0;
    for (size_t i = 0; i < HEAD_CORNERS; i++) {
        largest = blend.weights[i] > largest ? blend.weights[i] : largest;
    }
    float sum = 0;
    for (size_t i = 0; i < HEAD_CORNERS; i++) {
        const float excess = blend.weights[i] - sharp_threshold * largest;
        blend.weights[i] = excess > 0 ? excess : 0;
        sum += blend.weights[i];
    }
    for (size_t i = 0; i < HEAD_CORNERS; i++) {
        blend.weights[i] /= sum;
    }
    return blend;
}

REALTIME void head_blend_hand_down(const HeadBlend *blend, const Mesh *mesh, Levels *real_vertices)
{
    for (size_t i = 0; i < HEAD_CORNERS; i++) {
        const Vertex *vertex = &mesh->vertices[blend->entries[i]];
        const float share = blend->weights[i] / (float)vertex->member_count;
        for (size_t member = 0; member < vertex->member_count; member++) {
            levels_add(real_vertices, vertex->members[member], share);
        }
    }
}
