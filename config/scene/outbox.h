/* The outbox holds the changes that are waiting to be sent to the audio thread. For each value it
 * keeps only the newest plain change and the newest glide. So it cannot overflow, and the last
 * value always arrives, even in a flood of messages. */
#pragma once

#include <stddef.h>

#include "base/bounds.h"
#include "config/scene/change.h"

/* Each value has a slot, which says where its two changes are in `posted`. The places count from 1,
 * and 0 means that no such change is waiting. */
typedef struct {
    uint32_t plain, glide;
} OutboxSlot;

/* A group uses only the slots up to its last object param. */
typedef struct {
    OutboxSlot by_kind[FIRST_SCENE_CHANGE];
    OutboxSlot coordinates[3];
    OutboxSlot object_params[OBJECT_PARAM_COUNT];
    OutboxSlot source_params[SOURCE_PARAM_COUNT];
} ObjectSlots;

enum {
    MAX_SLOTS_PER_KIND = 4
};

typedef struct {
    /* The second index is an axis or a bus, for the kinds that have one. */
    OutboxSlot by_kind[CHANGE_KIND_COUNT][MAX_SLOTS_PER_KIND];
    OutboxSlot params[SCENE_PARAM_COUNT];
    OutboxSlot trims[MAX_OUTPUTS][TRIM_COUNT];
} SceneSlots;

/* Gives the largest number of changes that can be waiting in a scene with `source_count` sources,
 * which is the number of places in its slots. */
#define OUTBOX_CAPACITY(source_count)                                                              \
    (((source_count) * sizeof(ObjectSlots) +                                                       \
      MAX_GROUPS * offsetof(ObjectSlots, object_params[GROUP_PARAM_COUNT]) + sizeof(SceneSlots)) / \
     sizeof(uint32_t))

/* A zeroed struct is an empty outbox. */
typedef struct {
    struct Posted {
        uint64_t order;
        Change change;
    } posted[OUTBOX_CAPACITY(MAX_SOURCES)];
    size_t count;
    uint64_t next_order;
    float offset_ticks; /* This is copied to each change as it is posted. */
    SceneSlots scene_slots;
    ObjectSlots object_slots[MAX_OBJECTS];
} Outbox;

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
