#include "config/scene/outbox.h"

#include <stdlib.h>

#include "base/os/pages.h"

/* An outbox is large and mostly unused. It is allocated as pages because calloc() may write to all
 * of it. */
Outbox *outbox_create(void)
{
    return os_pages_allocate(sizeof(Outbox));
}

void outbox_destroy(Outbox *outbox)
{
    if (outbox != NULL) {
        outbox_clear(outbox);
        os_pages_release(outbox, sizeof(Outbox));
    }
}

static OutboxSlot *slot_of(Outbox *outbox, const Change *change)
{
    SceneSlots *scene = &outbox->scene_slots;
    ObjectSlots *object = &outbox->object_slots[change_is_of_object(change) ? change->index : 0];
    switch (change->kind) {
    case CHANGE_SOURCE_PARAM:
        return &object->source_params[change->param.id];
    case CHANGE_OBJECT_PARAM:
        return &object->object_params[change->param.id];
    case CHANGE_POSITION:
        return &object->coordinates[change->coordinate.axis];
    case CHANGE_SCENE_PARAM:
        return &scene->params[change->param.id];
    case CHANGE_TRIM:
        return &scene->trims[change->index][change->trim.param.id];
    case CHANGE_LISTENER_POSITION:
    case CHANGE_ROOM_SIZE:
    case CHANGE_ROOM_OFFSET:
        return &scene->by_kind[change->kind][change->coordinate.axis];
    default:
        return change_is_of_object(change) ? &object->by_kind[change->kind]
                                           : &scene->by_kind[change->kind][change->index];
    }
}

static uint32_t *place_of(Outbox *outbox, const Change *change)
{
    OutboxSlot *slot = slot_of(outbox, change);
    return change->is_glide ? &slot->glide : &slot->plain;
}

void outbox_post(Outbox *outbox, const Change *change)
{
    if (outbox == NULL) {
        change_release(change);
        return;
    }
    uint32_t *place = place_of(outbox, change);
    if (*place == 0) {
        *place = (uint32_t)++outbox->count;
    } else {
        change_release(&outbox->posted[*place - 1].change);
    }
    outbox->posted[*place - 1] = (struct Posted){outbox->next_order++, *change};
    outbox->posted[*place - 1].change.offset_ticks = outbox->offset_ticks;
}

void outbox_clear(Outbox *outbox)
{
    for (; outbox->count > 0; outbox->count--) {
        const Change *change = &outbox->posted[outbox->count - 1].change;
        *place_of(outbox, change) = 0;
        change_release(change);
    }
}

void outbox_copy(Outbox *copy, const Outbox *outbox)
{
    if (outbox == NULL) {
        return;
    }
    for (size_t i = 0; i < outbox->count; i++) {
        copy->posted[i] = outbox->posted[i];
        if (copy->posted[i].change.kind == CHANGE_KEYFRAMES) {
            copy->posted[i].change.keyframes = NULL;
        }
        *place_of(copy, &copy->posted[i].change) = (uint32_t)i + 1;
    }
    copy->count = outbox->count;
    copy->next_order = outbox->next_order;
}

static int compare_order(const void *first, const void *second)
{
    const uint64_t a = ((const struct Posted *)first)->order;
    const uint64_t b = ((const struct Posted *)second)->order;
    return (a > b) - (a < b);
}

/* The changes are in order unless one has been replaced by a newer change. */
static bool is_in_order(const Outbox *outbox)
{
    size_t i = 1;
    while (i < outbox->count && outbox->posted[i - 1].order < outbox->posted[i].order) {
        i++;
    }
    return i >= outbox->count;
}

size_t outbox_take(Outbox *outbox, size_t source_count, Change *changes)
{
    if (!is_in_order(outbox)) {
        qsort(outbox->posted, outbox->count, sizeof outbox->posted[0], compare_order);
    }
    size_t taken = 0;
    for (size_t i = 0; i < outbox->count; i++) {
        const Change *change = &outbox->posted[i].change;
        *place_of(outbox, change) = 0;
        if (!change_is_of_object(change) || change->index < source_count ||
            change->index >= FIRST_GROUP) {
            changes[taken++] = *change;
        } else {
            change_release(change);
        }
    }
    outbox->count = 0;
    return taken;
}
