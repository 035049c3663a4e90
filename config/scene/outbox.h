/* Changes on their way to the audio thread. A control keeps only its newest plain change and its
 * newest glide, so the outbox cannot overflow, and under a flood the last value always arrives. */
#pragma once

#include <stddef.h>

#include "base/bounds.h"
#include "config/scene/change.h"

/* The most changes that a scene of so many sources can have waiting. */
#define OUTBOX_CAPACITY(source_count)                                                              \
    (2 * ((size_t)(source_count)*SOURCE_CONTROL_COUNT + (size_t)MAX_GROUPS * GROUP_CONTROL_COUNT + \
          (size_t)MAX_OUTPUTS * TRIM_COUNT + CONTROL_COUNT))

/* All zeros is an empty outbox. */
typedef struct {
    struct Posted {
        uint64_t order;
        Change change;
    } posted[OUTBOX_CAPACITY(MAX_SOURCES)];
    size_t count;
    uint64_t next_order;
    float offset_ticks; /* given to each change as it is posted */
    /* One more than the index in `posted`, or 0. */
    uint32_t slots[MAX_OBJECTS][CONTROL_COUNT][2];
} Outbox;

/* An empty one. NULL when out of memory. */
Outbox *outbox_create(void);
void outbox_destroy(Outbox *outbox);

/* With no outbox, the change is dropped. */
void outbox_post(Outbox *outbox, const Change *change);

/* Forgets all that is in it. */
void outbox_clear(Outbox *outbox);

/* Into an empty one, without the tracks. `outbox` may be NULL. */
void outbox_copy(Outbox *copy, const Outbox *outbox);

/* Moves the changes to `changes`, oldest first, but forgets those of sources from
 * `source_count` on. Returns how many. */
size_t outbox_take(Outbox *outbox, size_t source_count, Change *changes);
