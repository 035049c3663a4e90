#include "engine/realtime/lanes.h"

#include <stdlib.h>

enum {
    /* More than the ticks that the longest period sends ahead. */
    MOST_BATCHES = 512,
    MOST_RECEIPTS = 4 * MOST_BATCHES,
};

static bool lane_allocate(Lane *lane, size_t capacity)
{
    *lane = (Lane){ring_buffer_create(MOST_BATCHES, sizeof(Batch)),
                   ring_buffer_create(capacity, sizeof(Change))};
    return lane->batches != NULL && lane->changes != NULL;
}

bool lanes_allocate(Lanes *lanes, size_t capacity)
{
    lanes->capacity = capacity;
    lanes->receipts = ring_buffer_create(MOST_RECEIPTS, sizeof(Receipt));
    return lanes->receipts != NULL && lane_allocate(&lanes->prompt, capacity) &&
           lane_allocate(&lanes->timed, capacity);
}

static void free_keyframes(const Lane *lane)
{
    Change change;
    while (lane->changes != NULL && ring_buffer_read(lane->changes, &change)) {
        free(change.keyframes);
    }
}

void lanes_release(Lanes *lanes)
{
    free_keyframes(&lanes->prompt);
    free_keyframes(&lanes->timed);
    RingBuffer *const rings[] = {lanes->receipts, lanes->prompt.batches, lanes->prompt.changes,
                                 lanes->timed.batches, lanes->timed.changes};
    for (size_t i = 0; i < COUNT_OF(rings); i++) {
        ring_buffer_destroy(rings[i]);
    }
}

static bool lane_has_room(const Lane *lane, size_t count, size_t capacity)
{
    return ring_buffer_count(lane->batches) < MOST_BATCHES &&
           ring_buffer_count(lane->changes) + count <= capacity;
}

bool lanes_have_room(const Lanes *lanes, size_t count)
{
    return lane_has_room(&lanes->prompt, count, lanes->capacity) &&
           lane_has_room(&lanes->timed, count, lanes->capacity);
}

static size_t subject_of(const Change *change)
{
    return change->control < SOURCE_CONTROL_COUNT ? change->index : MAX_OBJECTS + change->control;
}

static bool may_overtake(const Lanes *lanes, const Change *changes, size_t count)
{
    const uint64_t delivered = lanes->timed_count - ring_buffer_count(lanes->timed.batches);
    for (size_t i = 0; i < count; i++) {
        if (lanes->last_timed[subject_of(&changes[i])] > delivered) {
            return false;
        }
    }
    return true;
}

void lanes_send(Lanes *lanes, Batch batch, const Change *changes)
{
    Lane *lane = &lanes->prompt;
    if (batch.frame != AT_ONCE || !may_overtake(lanes, changes, batch.count)) {
        lane = &lanes->timed;
        lanes->timed_count++;
        for (size_t i = 0; i < batch.count; i++) {
            lanes->last_timed[subject_of(&changes[i])] = lanes->timed_count;
        }
    }
    ring_buffer_write(lane->changes, changes, batch.count);
    ring_buffer_write(lane->batches, &batch, 1);
}

bool lanes_take_receipt(Lanes *lanes, Receipt *receipt)
{
    return ring_buffer_read(lanes->receipts, receipt);
}

typedef struct {
    Lanes *lanes;
    uint64_t frame;
    ChangeTaker *take;
    void *context;
} Round;

REALTIME static void deliver_from(const Round *round, const Lane *lane, size_t batch_count)
{
    Batch batch;
    for (; batch_count > 0; batch_count--) {
        if (!ring_buffer_peek(lane->batches, &batch) || batch.frame > round->frame) {
            return;
        }
        for (size_t i = 0; i < batch.count; i++) {
            Change change;
            ring_buffer_read(lane->changes, &change);
            round->take(round->context, &change);
        }
        ring_buffer_read(lane->batches, &batch);
        if (batch.frame != AT_ONCE && batch.frame < round->frame) {
            atomic_fetch_add_explicit(&round->lanes->late_count, 1, memory_order_relaxed);
        }
        if (batch.serial != 0) {
            ring_buffer_write(round->lanes->receipts, &(Receipt){batch.serial, round->frame}, 1);
        }
    }
}

REALTIME void lanes_deliver(Lanes *lanes, uint64_t frame, ChangeTaker *take, void *context)
{
    const Round round = {lanes, frame, take, context};
    /* Counted first, so that no timed batch is taken before a prompt one that was sent earlier. */
    const size_t timed_count = ring_buffer_count(lanes->timed.batches);
    deliver_from(&round, &lanes->prompt, ring_buffer_count(lanes->prompt.batches));
    deliver_from(&round, &lanes->timed, timed_count);
}
