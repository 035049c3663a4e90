#include "engine/realtime/event_queues.h"

enum {
    /* This is more than the number of ticks that are sent ahead with the longest period. */
    MAX_BATCHES = 512,
    MAX_RECEIPTS = 4 * MAX_BATCHES,
};

static bool event_queue_allocate(EventQueue *queue, size_t capacity)
{
    *queue = (EventQueue){ring_buffer_create(MAX_BATCHES, sizeof(Batch)),
                          ring_buffer_create(capacity, sizeof(Change))};
    return queue->batches != NULL && queue->changes != NULL;
}

bool event_queues_allocate(EventQueues *queues, size_t capacity)
{
    queues->capacity = capacity;
    queues->receipts = ring_buffer_create(MAX_RECEIPTS, sizeof(Receipt));
    return queues->receipts != NULL && event_queue_allocate(&queues->immediate, capacity) &&
           event_queue_allocate(&queues->timed, capacity);
}

static void release_changes(const EventQueue *queue)
{
    Change change;
    while (queue->changes != NULL && ring_buffer_read(queue->changes, &change)) {
        change_release(&change);
    }
}

void event_queues_release(EventQueues *queues)
{
    release_changes(&queues->immediate);
    release_changes(&queues->timed);
    RingBuffer *const rings[] = {queues->receipts, queues->immediate.batches,
                                 queues->immediate.changes, queues->timed.batches,
                                 queues->timed.changes};
    for (size_t i = 0; i < COUNT_OF(rings); i++) {
        ring_buffer_destroy(rings[i]);
    }
}

static bool event_queue_has_room(const EventQueue *queue, size_t count, size_t capacity)
{
    return ring_buffer_count(queue->batches) < MAX_BATCHES &&
           ring_buffer_count(queue->changes) + count <= capacity;
}

bool event_queues_have_room(const EventQueues *queues, size_t count)
{
    return event_queue_has_room(&queues->immediate, count, queues->capacity) &&
           event_queue_has_room(&queues->timed, count, queues->capacity);
}

static size_t subject_of(const Change *change)
{
    if (change_is_of_object(change)) {
        return change->index;
    }
    switch (change->kind) {
    case CHANGE_SCENE_PARAM:
        return FIRST_PARAM_SUBJECT + change->param.id;
    case CHANGE_TRIM:
        return FIRST_TRIM_SUBJECT + change->trim.param.id;
    default:
        return FIRST_KIND_SUBJECT + change->kind;
    }
}

static bool may_overtake(const EventQueues *queues, const Change *changes, size_t count)
{
    const uint64_t delivered = queues->timed_count - ring_buffer_count(queues->timed.batches);
    for (size_t i = 0; i < count; i++) {
        if (queues->last_timed[subject_of(&changes[i])] > delivered) {
            return false;
        }
    }
    return true;
}

void event_queues_send(EventQueues *queues, Batch batch, const Change *changes)
{
    EventQueue *queue = &queues->immediate;
    if (batch.frame != AT_ONCE || !may_overtake(queues, changes, batch.count)) {
        queue = &queues->timed;
        queues->timed_count++;
        for (size_t i = 0; i < batch.count; i++) {
            queues->last_timed[subject_of(&changes[i])] = queues->timed_count;
        }
    }
    ring_buffer_write(queue->changes, changes, batch.count);
    ring_buffer_write(queue->batches, &batch, 1);
}

bool event_queues_take_receipt(EventQueues *queues, Receipt *receipt)
{
    return ring_buffer_read(queues->receipts, receipt);
}

typedef struct {
    EventQueues *queues;
    uint64_t frame;
    ChangeHandler *handler;
    void *context;
} Delivery;

REALTIME static void deliver_from(const Delivery *delivery, const EventQueue *queue,
                                  size_t batch_count)
{
    Batch batch;
    for (; batch_count > 0; batch_count--) {
        if (!ring_buffer_peek(queue->batches, &batch) || batch.frame > delivery->frame) {
            return;
        }
        for (size_t i = 0; i < batch.count; i++) {
            Change change;
            ring_buffer_read(queue->changes, &change);
            delivery->handler(delivery->context, &change);
        }
        ring_buffer_read(queue->batches, &batch);
        if (batch.frame != AT_ONCE && batch.frame < delivery->frame) {
            atomic_fetch_add_explicit(&delivery->queues->late_count, 1, memory_order_relaxed);
        }
        if (batch.serial != 0) {
            ring_buffer_write(delivery->queues->receipts, &(Receipt){batch.serial, delivery->frame},
                              1);
        }
    }
}

REALTIME void event_queues_deliver(EventQueues *queues, uint64_t frame, ChangeHandler *handler,
                                   void *context)
{
    const Delivery delivery = {queues, frame, handler, context};
    /* The timed batches are counted first, so that none is delivered before an immediate batch that
     * was sent earlier. */
    const size_t timed_count = ring_buffer_count(queues->timed.batches);
    deliver_from(&delivery, &queues->immediate, ring_buffer_count(queues->immediate.batches));
    deliver_from(&delivery, &queues->timed, timed_count);
}
