#include "base/thread_pool.h"

#include <sched.h>
#include <semaphore.h>
#include <stdatomic.h>
#include <string.h>

#include "base/clock.h"
#include "base/memory.h"
#include "base/os/cores.h"
#include "base/os/cpu.h"
#include "base/os/thread.h"

static const double longest_spin_seconds = 0.0005;

enum {
    /* Some 50 microseconds. By then the thread that is awaited may be waiting for this core. */
    SPINS_BEFORE_YIELDING = 2000
};

typedef enum {
    TASK_DONE,
    TASK_OFFERED,
    TASK_TAKEN,
} TaskState;

/* Each has a cache line of its own, on which it spins. */
typedef struct {
    _Alignas(MEMORY_ALIGNMENT) _Atomic TaskState state;
    atomic_bool is_asleep;
    sem_t wake;
    pthread_t thread;
    ThreadPool *pool;
    size_t number;
} Member;

struct ThreadPool {
    size_t size;
    size_t running_count; /* of threads */
    Member *members;      /* all but the caller */
    CoreSet cores;        /* that they may use */
    atomic_int callers_core;
    atomic_bool is_dismissed;
    atomic_bool should_stop;

    /* Written only while no part is offered or taken. */
    PoolJob *job;
    void *context;
};

/* False if it was not on offer. */
REALTIME static bool do_task(Member *member)
{
    TaskState offered = TASK_OFFERED;
    if (atomic_load_explicit(&member->state, memory_order_relaxed) != TASK_OFFERED ||
        !atomic_compare_exchange_strong(&member->state, &offered, TASK_TAKEN)) {
        return false;
    }
    const ThreadPool *pool = member->pool;
    pool->job(pool->context, (PoolTask){member->number, pool->size});
    atomic_store_explicit(&member->state, TASK_DONE, memory_order_release);
    return true;
}

REALTIME static void stand_by(Member *member)
{
    const ThreadPool *pool = member->pool;
    double last_work = clock_seconds(CLOCK_MONOTONIC);
    while (!pool->is_dismissed && !pool->should_stop) {
        if (do_task(member)) {
            last_work = clock_seconds(CLOCK_MONOTONIC);
        } else if (clock_seconds(CLOCK_MONOTONIC) - last_work > longest_spin_seconds) {
            return;
        }
        os_cpu_relax();
    }
}

static void *serve(void *argument)
{
    Member *member = argument;
    os_thread_set_name(pthread_self(), "recinto-pool");
    float_mode_flush_denormals();
    while (!member->pool->should_stop) {
        member->is_asleep = true;
        /* The scheduler likes to wake a thread on the core of the thread that woke it. There it
         * would only be in the way of the audio thread. */
        if (sem_wait(&member->wake) == 0 &&
            os_leave_core(&member->pool->cores, member->pool->callers_core)) {
            stand_by(member);
        }
    }
    return NULL;
}

static bool start_threads(ThreadPool *pool, Error *error)
{
    while (pool->running_count + 1 < pool->size) {
        Member *member = &pool->members[pool->running_count];
        member->pool = pool;
        member->number = pool->running_count + 1;
        sem_init(&member->wake, 0, 0);
        const int cause = pthread_create(&member->thread, NULL, serve, member);
        if (cause != 0) {
            return FAIL(error, "cannot start %zu threads: %s", pool->size, strerror(cause));
        }
        pool->running_count++;
    }
    return true;
}

ThreadPool *thread_pool_create(size_t size, Error *error)
{
    ThreadPool *pool = ALLOCATE(ThreadPool, 1);
    error_set(error, OUT_OF_MEMORY);
    if (pool == NULL) {
        return NULL;
    }
    pool->size = size;
    pool->cores = os_cores_allowed();
    pool->members = ALLOCATE(Member, size - 1);
    if (pool->members == NULL || !start_threads(pool, error)) {
        thread_pool_destroy(pool);
        return NULL;
    }
    return pool;
}

void thread_pool_stop(ThreadPool *pool)
{
    while (pool != NULL && pool->running_count > 0) {
        Member *member = &pool->members[--pool->running_count];
        pool->should_stop = true;
        sem_post(&member->wake);
        pthread_join(member->thread, NULL);
    }
}

void thread_pool_destroy(ThreadPool *pool)
{
    if (pool != NULL) {
        thread_pool_stop(pool);
        free(pool->members);
        free(pool);
    }
}

REALTIME size_t thread_pool_size(const ThreadPool *pool)
{
    return pool != NULL ? pool->size : 1;
}

bool thread_pool_for_each_thread(ThreadPool *pool, bool (*visit)(pthread_t thread, void *context),
                                 void *context)
{
    bool is_done = true;
    for (size_t i = 0; pool != NULL && i < pool->running_count; i++) {
        is_done &= visit(pool->members[i].thread, context);
    }
    return is_done;
}

REALTIME static void wake(Member *member)
{
    if (member->is_asleep && atomic_exchange(&member->is_asleep, false)) {
        sem_post(&member->wake);
    }
}

REALTIME void thread_pool_wake(ThreadPool *pool)
{
    if (pool != NULL) {
        pool->callers_core = os_current_core();
        pool->is_dismissed = false;
    }
    for (size_t i = 0; i + 1 < thread_pool_size(pool); i++) {
        wake(&pool->members[i]);
    }
}

REALTIME void thread_pool_let_sleep(ThreadPool *pool)
{
    if (pool != NULL) {
        pool->is_dismissed = true;
    }
}

REALTIME static void await_task(const Member *member)
{
    for (size_t spins = 0; atomic_load_explicit(&member->state, memory_order_acquire) != TASK_DONE;
         spins++) {
        if (spins < SPINS_BEFORE_YIELDING) {
            os_cpu_relax();
        } else {
            sched_yield();
        }
    }
}

REALTIME void thread_pool_run(ThreadPool *pool, PoolJob *job, void *context)
{
    if (pool == NULL) {
        job(context, (PoolTask){0, 1});
        return;
    }
    const Member *end = pool->members + pool->size - 1;
    pool->job = job;
    pool->context = context;
    for (Member *member = pool->members; member < end; member++) {
        atomic_store_explicit(&member->state, TASK_OFFERED, memory_order_release);
        wake(member);
    }
    job(context, (PoolTask){0, pool->size});
    for (Member *member = pool->members; member < end; member++) {
        do_task(member);
    }
    for (const Member *member = pool->members; member < end; member++) {
        await_task(member);
    }
}
