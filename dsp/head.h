/* A set of head-related transfer functions, ready to play at one sample rate. hrtf/ makes it. */
#pragma once

#include "dsp/convolution/filter_bank.h"
#include "dsp/panning/mesh.h"

enum {
    LEFT_EAR,
    RIGHT_EAR,
    EAR_COUNT,
};

/* There is an entry for each vertex of the mesh, then one for sound from all sides, and one with
 * only the colour of that sound. */
typedef struct {
    Mesh *mesh;
    FilterBank *ears[EAR_COUNT]; /* minimum phase, so that neighbours mix with no comb filter */
    float *lag_frames;           /* how much later the left ear hears than the right */
    float longest_lag_frames;
    bool is_equalised; /* so that colour is flat */
} Head;

/* All entries start silent. Takes the mesh, also on failure. NULL when out of memory. */
Head *head_create(Mesh *mesh, size_t partition_count, size_t tick_frames);
void head_destroy(Head *head);

REALTIME static inline uint32_t head_diffuse_entry(const Head *head)
{
    return (uint32_t)head->mesh->vertex_count;
}

REALTIME static inline uint32_t head_colour_entry(const Head *head)
{
    return head_diffuse_entry(head) + 1;
}
