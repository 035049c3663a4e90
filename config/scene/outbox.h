/* The outbox holds the changes that are waiting to be sent to the audio thread. For each control it
 * keeps only the newest plain change and the newest glide. So it cannot overflow, and the last
 * value always arrives, even in a flood of messages. */
#pragma once

#include <stddef.h>

#include "base/bounds.h"
#include "config/scene/change.h"

/* Gives the largest number of changes that can be waiting in a scene with `source_count`
 * sources. */
#define OUTBOX_CAPACITY(source_count)                                                              \
    (2 * ((size_t)(source_count)*SOURCE_CONTROL_COUNT + (size_t)MAX_GROUPS * GROUP_CONTROL_COUNT + \
          (size_t)MAX_OUTPUTS * TRIM_COUNT + CONTROL_COUNT))

/* A zeroed struct is an empty outbox. */
typedef struct {
    struct Posted {
        uint64_t order;
        Change change;
    } posted[OUTBOX_CAPACITY(MAX_SOURCES)];
    size_t count;
    uint64_t next_order;
    float offset_ticks; /* This is copied to each change as it is posted. */
    /* The indices are [index][control][is_glide]. Each entry is one more than the change's index in
     * `posted`, or 0 if no such change is waiting. */
    uint32_t slots[MAX_OBJECTS][CONTROL_COUNT][2];
} Outbox;

_Static_assert((int)MAX_OUTPUTS <= MAX_OBJECTS, "the slots are also indexed by loudspeaker");

/* Returns an empty outbox, or NULL when out of memory. */
Outbox *outbox_create(void);
void outbox_destroy(Outbox *outbox);

/* Takes ownership of the change's keyframes. If `outbox` is NULL, the change is dropped. */
void outbox_post(Outbox *outbox, const Change *change);

/* Discards all waiting changes. */
void outbox_clear(Outbox *outbox);

/* Copies the changes, without their keyframes, into the empty outbox `copy`. `outbox` may be
 * NULL. */
void outbox_copy(Outbox *copy, const Outbox *outbox);

/* Moves the changes to `changes`, oldest first, and returns their number. It discards the changes
 * of sources whose index is `source_count` or higher. */
size_t outbox_take(Outbox *outbox, size_t source_count, Change *changes);
