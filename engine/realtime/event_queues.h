/* How changes reach the audio thread: in batches, each of which takes effect in one tick.
 *
 * A timed batch is sent some milliseconds early, and waits for its tick. So that a fader does not
 * have to wait behind it, there is a second lane for prompt ones. A prompt batch overtakes only if
 * it is about other things, so the sound always ends up as the scene says. */
#pragma once

#include <stdatomic.h>

#include "base/bounds.h"
#include "base/ring_buffer.h"
#include "config/scene/change.h"

#define AT_ONCE ((uint64_t)0)

typedef struct {
    uint64_t frame; /* the first of its tick, or AT_ONCE */
    size_t count;
    uint64_t serial; /* for its receipt; 0 for none */
} Batch;

/* When a batch really took effect. */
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

    /* The control thread's: how many timed batches it has sent, and which was the last to be about
     * each performer, and each other control. */
    uint64_t timed_count;
    uint64_t last_timed[MAX_OBJECTS + CONTROL_COUNT];
} EventQueues;

/* False when out of memory; event_queues_release() is safe either way. */
bool event_queues_allocate(EventQueues *queues, size_t capacity);
void event_queues_release(EventQueues *queues);

/* ---- The control thread ---- */

bool event_queues_have_room(const EventQueues *queues, size_t count);
void event_queues_send(EventQueues *queues, Batch batch, const Change *changes);
bool event_queues_take_receipt(EventQueues *queues, Receipt *receipt);

/* ---- The audio thread ---- */

typedef void ChangeHandler(void *context, const Change *change);

/* Passes on what is due in the tick that starts at `frame`. Only what is there now, so that a flood
 * cannot keep the callback from returning. */
REALTIME void event_queues_deliver(EventQueues *queues, uint64_t frame, ChangeHandler *handler,
                                   void *context);
