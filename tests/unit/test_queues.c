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

/* Lists one change for each value of that source, and returns their number. */
static size_t list_source_changes(uint32_t source, Change *changes)
{
    size_t count = 0;
    for (uint32_t id = 0; id < SOURCE_PARAM_COUNT; id++) {
        changes[count++] = (Change){CHANGE_SOURCE_PARAM, source, .param.id = id};
    }
    for (uint32_t id = 0; id < OBJECT_PARAM_COUNT; id++) {
        changes[count++] = (Change){CHANGE_OBJECT_PARAM, source, .param.id = id};
    }
    for (uint32_t axis = 0; axis < 3; axis++) {
        changes[count++] = (Change){CHANGE_POSITION, source, .coordinate.axis = axis};
    }
    for (ChangeKind kind = CHANGE_POSITION + 1; kind < FIRST_SCENE_CHANGE; kind++) {
        changes[count++] = (Change){kind, source, .keyframes = NULL};
    }
    return count;
}

static size_t list_scene_changes(Change *changes)
{
    size_t count = 0;
    for (uint32_t id = 0; id < SCENE_PARAM_COUNT; id++) {
        changes[count++] = (Change){CHANGE_SCENE_PARAM, .param.id = id};
    }
    for (uint32_t i = 0; i < 3; i++) {
        for (uint32_t trim = 0; trim < TRIM_COUNT; trim++) {
            changes[count++] = (Change){CHANGE_TRIM, i, .trim.param.id = trim};
        }
        changes[count++] = (Change){.kind = CHANGE_CAPTURE, .index = i};
        changes[count++] = (Change){CHANGE_LISTENER_POSITION, .coordinate.axis = i};
        changes[count++] = (Change){CHANGE_ROOM_SIZE, .coordinate.axis = i};
        changes[count++] = (Change){CHANGE_ROOM_OFFSET, .coordinate.axis = i};
    }
    for (ChangeKind kind = CHANGE_ROOM_OFFSET + 1; kind < CHANGE_KIND_COUNT; kind++) {
        changes[count++] = (Change){.kind = kind};
    }
    return count;
}

/* The time of each change says when it was posted. The third source does not exist. */
TEST(a_flood_merges_and_the_newest_comes_last)
{
    enum {
        POSTS = 100000
    };
    static Outbox outbox;
    static Change values[OUTBOX_CAPACITY(3)];
    static Change taken[OUTBOX_CAPACITY(2)];
    static size_t value_posted_at[POSTS];
    static float newest[COUNT_OF(values)];
    static float received[COUNT_OF(values)];
    size_t kept = list_scene_changes(values);
    kept += list_source_changes(0, values + kept);
    kept += list_source_changes(1, values + kept);
    const size_t value_count = kept + list_source_changes(2, values + kept);
    for (size_t i = 0; i < POSTS; i++) {
        value_posted_at[i] = random_below(value_count);
        Change change = values[value_posted_at[i]];
        change.seconds = (float)i;
        change.is_glide = random_below(2) == 0;
        outbox_post(&outbox, &change);
        newest[value_posted_at[i]] = change.seconds;
    }
    const size_t count = outbox_take(&outbox, 2, taken);
    assert_int_equal(count, 2 * kept);
    for (size_t i = 0; i < count; i++) {
        received[value_posted_at[(size_t)taken[i].seconds]] = taken[i].seconds;
    }
    assert_memory_equal(received, newest, kept * sizeof(float));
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
