#include "dsp/head.h"

#include "base/memory.h"

Head *head_create(Mesh *mesh, size_t partition_count, size_t tick_frames)
{
    Head *head = ALLOCATE(Head, 1);
    if (head == NULL) {
        mesh_destroy(mesh);
        return NULL;
    }
    const size_t entry_count = mesh->vertex_count + 2;
    head->mesh = mesh;
    head->ears[LEFT_EAR] = filter_bank_create(entry_count, partition_count, tick_frames);
    head->ears[RIGHT_EAR] = filter_bank_create(entry_count, partition_count, tick_frames);
    head->lag_frames = ALLOCATE(float, entry_count);
    if (head->ears[LEFT_EAR] == NULL || head->ears[RIGHT_EAR] == NULL || head->lag_frames == NULL) {
        head_destroy(head);
        return NULL;
    }
    return head;
}

void head_destroy(Head *head)
{
    if (head == NULL) {
        return;
    }
    mesh_destroy(head->mesh);
    filter_bank_destroy(head->ears[LEFT_EAR]);
    filter_bank_destroy(head->ears[RIGHT_EAR]);
    free(head->lag_frames);
    free(head);
}
