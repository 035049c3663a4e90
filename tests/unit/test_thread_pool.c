/* Tests the thread pool that shares the work of an audio callback, and the source partition that
 * gives each thread its sources. */
#include "tests/unit/testing.h"

#include <stdatomic.h>

#include "base/os/clock.h"
#include "dsp/core/source_partition.h"

enum {
    THREADS = 4,
    ROUNDS = 3000,
};

typedef struct {
    size_t round;
    /* This is not atomic, so that ThreadSanitizer sees any missing synchronisation. */
    size_t done[THREADS];
    pthread_t caller;
    atomic_size_t helped;
} Counts;

static void count_task(void *context, PoolTask task)
{
    Counts *counts = context;
    counts->done[task.number] += task.count == THREADS ? counts->round : 0;
    counts->helped += pthread_equal(pthread_self(), counts->caller) ? 0 : 1;
}

static void *stop_soon(void *pool)
{
    clock_sleep(0.001);
    thread_pool_stop(pool);
    return NULL;
}

TEST(each_task_is_done_once_while_threads_wake_sleep_and_stop)
{
    ThreadPool *pool = thread_pool_create(THREADS, &(Error){0});
    Counts counts = {.caller = pthread_self()};
    pthread_t stopper = 0;
    for (counts.round = 1; counts.round <= ROUNDS; counts.round++) {
        if (counts.round == ROUNDS / 2) {
            pthread_create(&stopper, NULL, stop_soon, pool);
        }
        thread_pool_wake(pool);
        if (random_below(20) == 0) {
            clock_sleep(random_between(0, 0.001));
        }
        thread_pool_run(pool, count_task, &counts);
        for (size_t i = 0; i < THREADS; i++) {
            assert_int_equal(counts.done[i], counts.round * (counts.round + 1) / 2);
        }
        if (random_below(2) == 0) {
            thread_pool_let_sleep(pool);
        }
    }
    pthread_join(stopper, NULL);
    const size_t helped = counts.helped;
    thread_pool_run(pool, count_task, &counts);
    assert_int_equal(counts.helped, helped);
    thread_pool_destroy(pool);
}

/* The caller's task does not end until another thread has run its own task. */
static void await_help(void *context, PoolTask task)
{
    atomic_bool *is_helped = context;
    if (task.number > 0) {
        *is_helped = true;
    }
    for (size_t i = 0; i < 10000 && !*is_helped; i++) {
        clock_sleep(0.001);
    }
    assert_true(*is_helped);
}

TEST(a_sleeping_thread_is_woken_for_its_task)
{
    cpu_set_t cores;
    if (sched_getaffinity(0, sizeof cores, &cores) != 0 || CPU_COUNT(&cores) < 2) {
        skip();
    }
    ThreadPool *pool = thread_pool_create(2, &(Error){0});
    for (size_t i = 0; i < 20; i++) {
        atomic_bool is_helped = false;
        clock_sleep(0.005);
        thread_pool_wake(pool);
        thread_pool_run(pool, await_help, &is_helped);
        thread_pool_let_sleep(pool);
    }
    thread_pool_destroy(pool);
}

TEST(partitions_have_each_source_once_and_nearly_equal_sizes)
{
    for (size_t trial = 0; trial < 2000; trial++) {
        const size_t source_count = 1 + random_below(trial % 2 == 0 ? 70 : MAX_SOURCES);
        const size_t thread_count = 1 + random_below(trial % 3 == 0 ? MAX_THREADS : 4);
        bool is_taken[MAX_SOURCES] = {false};
        size_t total = 0;
        for (size_t number = 0; number < thread_count; number++) {
            const SourcePartition partition =
                source_partition_of((PoolTask){number, thread_count}, source_count);
            for (size_t i = 0; i < partition.count; i++) {
                const size_t source = source_partition_source(partition, i);
                assert_true(source < source_count && !is_taken[source]);
                is_taken[source] = true;
            }
            const double even = (double)source_count / (double)thread_count;
            assert_near(partition.count, even, fmax(1, even / MIN_RUNS));
            assert_true(partition.count > 0 || number >= source_count);
            total += partition.count;
        }
        assert_int_equal(total, source_count);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_task_is_done_once_while_threads_wake_sleep_and_stop),
        cmocka_unit_test(a_sleeping_thread_is_woken_for_its_task),
        cmocka_unit_test(partitions_have_each_source_once_and_nearly_equal_sizes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
