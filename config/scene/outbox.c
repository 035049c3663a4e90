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

static uint32_t *slot_of(Outbox *outbox, const Change *change)
{
    return &outbox->slots[change->index][change->control][change->is_glide ? 1 : 0];
}

void outbox_post(Outbox *outbox, const Change *change)
{
    if (outbox == NULL) {
        free(change->keyframes);
        return;
    }
    uint32_t *slot = slot_of(outbox, change);
    if (*slot == 0) {
        *slot = (uint32_t)++outbox->count;
    } else {
        free(outbox->posted[*slot - 1].change.keyframes);
    }
    outbox->posted[*slot - 1] = (struct Posted){outbox->next_order++, *change};
    outbox->posted[*slot - 1].change.offset_ticks = outbox->offset_ticks;
}

void outbox_clear(Outbox *outbox)
{
    for (; outbox->count > 0; outbox->count--) {
        const Change *change = &outbox->posted[outbox->count - 1].change;
        *slot_of(outbox, change) = 0;
        free(change->keyframes);
    }
}

void outbox_copy(Outbox *copy, const Outbox *outbox)
{
    if (outbox == NULL) {
        return;
    }
    for (size_t i = 0; i < outbox->count; i++) {
        copy->posted[i] = outbox->posted[i];
        copy->posted[i].change.keyframes = NULL;
        *slot_of(copy, &copy->posted[i].change) = (uint32_t)i + 1;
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
        *slot_of(outbox, change) = 0;
        if (change->control >= SOURCE_CONTROL_COUNT || change->index < source_count ||
            change->index >= FIRST_GROUP) {
            changes[taken++] = *change;
        } else {
            free(change->keyframes);
        }
    }
    outbox->count = 0;
    return taken;
}
