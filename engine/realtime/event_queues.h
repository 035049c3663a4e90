/* Changes reach the audio thread through these lock-free queues. They travel in batches, and all
 * changes of a batch take effect in the same tick.
 *
 * A timed batch is sent some milliseconds early, and waits for its tick. Immediate batches have a
 * second queue, so that a fader does not have to wait behind a timed batch. An immediate batch
 * overtakes timed batches only if it changes other things, so the sound always ends up as the scene
 * says. */
#pragma once

#include <stdatomic.h>

#include "base/bounds.h"
#include "base/ring_buffer.h"
#include "config/scene/change.h"

#define AT_ONCE ((uint64_t)0)

/* Changes of one subject stay in order. A subject is a source or a group, a param of the scene, one
 * trim of all loudspeakers, or any other kind of change. */
enum {
    FIRST_PARAM_SUBJECT = MAX_OBJECTS,
    FIRST_TRIM_SUBJECT = FIRST_PARAM_SUBJECT + SCENE_PARAM_COUNT,
    FIRST_KIND_SUBJECT = FIRST_TRIM_SUBJECT + TRIM_COUNT,
    SUBJECT_COUNT = FIRST_KIND_SUBJECT + CHANGE_KIND_COUNT,
};

typedef struct {
    uint64_t frame; /* This is the first frame of the batch's tick, or AT_ONCE. */
    size_t count;
    uint64_t serial; /* Identifies the batch's receipt. 0 asks for no receipt. */
} Batch;

/* A receipt says at which frame a batch really took effect. */
typedef struct {
    uint64_t serial;
    uint64_t frame;
} Receipt;

typedef struct {
    RingBuffer *batches, *changes;
} EventQueue;

typedef struct {
    size_t capacity;
    EventQueue immediate, timed;
    RingBuffer *receipts;
    atomic_ulong late_count;

    /* Only the control thread uses these fields. They hold how many timed batches it has sent, and
     * the number of the last timed batch that changed each subject. */
    uint64_t timed_count;
    uint64_t last_timed[SUBJECT_COUNT];
} EventQueues;

/* Returns false when out of memory. Call event_queues_release() in either case. */
bool event_queues_allocate(EventQueues *queues, size_t capacity);
void event_queues_release(EventQueues *queues);

/* ---- The control thread ---- */

bool event_queues_have_room(const EventQueues *queues, size_t count);
void event_queues_send(EventQueues *queues, Batch batch, const Change *changes);
bool event_queues_take_receipt(EventQueues *queues, Receipt *receipt);

/* ---- The audio thread ---- */

typedef void ChangeHandler(void *context, const Change *change);

/* Passes the handler each change that is due in the tick that starts at `frame`. It delivers only
 * what is already queued, so that a flood of messages cannot stop the callback from returning. */
REALTIME void event_queues_deliver(EventQueues *queues, uint64_t frame, ChangeHandler *handler,
                                   void *context);
