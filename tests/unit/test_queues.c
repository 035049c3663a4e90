/* Tests how changes get from the control thread to the audio thread: through the outbox, and then
 * through the event queues and their lock-free ring buffers. */
#include "tests/unit/testing.h"

#include <pthread.h>
#include <sched.h>

#include "base/ring_buffer.h"
#include "config/scene/outbox.h"
#include "engine/realtime/event_queues.h"

enum {
    BATCH = 3,
    ITEMS = 60000 * BATCH,
};

static void *produce(void *ring)
{
    for (size_t first = 0; first < ITEMS; first += BATCH) {
        const size_t items[BATCH] = {first, first + 1, first + 2};
        while (!ring_buffer_write(ring, items, BATCH)) {
            sched_yield();
        }
    }
    return NULL;
}

TEST(a_ring_buffer_keeps_order_and_batches_between_threads)
{
    RingBuffer *ring = ring_buffer_create(100, sizeof(size_t));
    pthread_t producer;
    assert_int_equal(pthread_create(&producer, NULL, produce, ring), 0);
    for (size_t expected = 0; expected < ITEMS; sched_yield()) {
        size_t count = ring_buffer_count(ring);
        assert_true(count % BATCH == 0 && count <= 100);
        for (; count > 0; count--) {
            size_t item = 0;
            assert_true(ring_buffer_read(ring, &item));
            assert_int_equal(item, expected++);
        }
    }
    pthread_join(producer, NULL);
    assert_false(ring_buffer_read(ring, &(size_t){0}));
    ring_buffer_destroy(ring);
}

TEST(a_flood_merges_and_the_newest_comes_last)
{
    static Outbox outbox;
    Change taken[OUTBOX_CAPACITY(2)];
    float newest[2][SOURCE_PARAM_COUNT] = {0};
    for (size_t i = 0; i < 100000; i++) {
        const Change change = {
            .kind = CHANGE_SOURCE_PARAM,
            .index = (uint32_t)random_below(3),
            .param = {.id = (uint32_t)random_below(SOURCE_PARAM_COUNT), .value = (float)i},
            .is_glide = random_below(2) == 0,
        };
        outbox_post(&outbox, &change);
        if (change.index < 2) {
            newest[change.index][change.param.id] = change.param.value;
        }
    }
    float received[2][SOURCE_PARAM_COUNT] = {0};
    const size_t count = outbox_take(&outbox, 2, taken);
    assert_int_equal(count, 2 * 2 * SOURCE_PARAM_COUNT);
    for (size_t i = 0; i < count; i++) {
        received[taken[i].index][taken[i].param.id] = taken[i].param.value;
    }
    assert_memory_equal(received, newest, sizeof newest);
    assert_int_equal(outbox_take(&outbox, 2, taken), 0);
}

static void receive(void *received, const Change *change)
{
    ((float *)received)[change->index] = change->param.value;
}

static void send_gain(EventQueues *queues, uint64_t frame, uint32_t source, float value)
{
    const Change change = {CHANGE_SOURCE_PARAM, source,
                           .param = {SOURCE_PARAM_ID(gain_db), .value = value}};
    assert_true(event_queues_have_room(queues, 1));
    event_queues_send(queues, (Batch){frame, 1, (uint64_t)value}, &change);
}

TEST(a_prompt_change_overtakes_only_what_is_about_other_things)
{
    static EventQueues queues;
    float received[2] = {0};
    assert_true(event_queues_allocate(&queues, 8));
    send_gain(&queues, 256, 0, 1);
    send_gain(&queues, AT_ONCE, 1, 2);
    send_gain(&queues, AT_ONCE, 0, 3);
    event_queues_deliver(&queues, 128, receive, received);
    assert_true(received[0] == 0 && received[1] == 2);
    event_queues_deliver(&queues, 256, receive, received);
    assert_true(received[0] == 3 && queues.late_count == 0);

    send_gain(&queues, 256, 0, 4);
    event_queues_deliver(&queues, 384, receive, received);
    assert_true(received[0] == 4 && queues.late_count == 1);
    const Receipt expected[] = {{2, 128}, {1, 256}, {3, 256}, {4, 384}};
    for (size_t i = 0; i < COUNT_OF(expected); i++) {
        Receipt receipt;
        assert_true(event_queues_take_receipt(&queues, &receipt));
        assert_memory_equal(&receipt, &expected[i], sizeof receipt);
    }
    event_queues_release(&queues);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_ring_buffer_keeps_order_and_batches_between_threads),
        cmocka_unit_test(a_flood_merges_and_the_newest_comes_last),
        cmocka_unit_test(a_prompt_change_overtakes_only_what_is_about_other_things),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
