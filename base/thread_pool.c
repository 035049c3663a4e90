#include "base/thread_pool.h"

#include <sched.h>
#include <semaphore.h>
#include <stdatomic.h>
#include <string.h>

#include "base/memory.h"
#include "base/os/clock.h"
#include "base/os/cores.h"
#include "base/os/cpu.h"
#include "base/os/thread.h"

static const double max_spin_seconds = 0.0005;

enum {
    /* This many spins take about 50 microseconds. After that long, the thread that we are waiting
     * for may itself be waiting for this core. */
    SPINS_BEFORE_YIELDING = 2000
};

typedef enum {
    TASK_DONE,
    TASK_OFFERED,
    TASK_TAKEN,
} TaskState;

/* Each thread has its own cache line, which it polls while it spins. */
typedef struct {
    _Alignas(MEMORY_ALIGNMENT) _Atomic TaskState state;
    atomic_bool is_asleep;
    sem_t wake;
    pthread_t thread;
    ThreadPool *pool;
    size_t number;
} PoolThread;

struct ThreadPool {
    size_t size;
    size_t running_count; /* Counts the worker threads that are running. */
    PoolThread *workers;  /* This array has `size` - 1 entries, because it omits the caller. */
    CoreSet cores;        /* The workers may run on these cores. */
    atomic_int caller_core;
    atomic_bool may_sleep;
    atomic_bool should_stop;

    /* These two are written only while no task is offered or taken. */
    PoolJob *job;
    void *context;
};

/* Claims the worker's task and runs it. Returns false if the task was not on offer. */
REALTIME static bool try_task(PoolThread *worker)
{
    TaskState offered = TASK_OFFERED;
    if (atomic_load_explicit(&worker->state, memory_order_relaxed) != TASK_OFFERED ||
        !atomic_compare_exchange_strong(&worker->state, &offered, TASK_TAKEN)) {
        return false;
    }
    const ThreadPool *pool = worker->pool;
    pool->job(pool->context, (PoolTask){worker->number, pool->size});
    atomic_store_explicit(&worker->state, TASK_DONE, memory_order_release);
    return true;
}

REALTIME static void spin_for_tasks(PoolThread *worker)
{
    const ThreadPool *pool = worker->pool;
    double last_work = clock_seconds(CLOCK_MONOTONIC);
    while (!pool->may_sleep && !pool->should_stop) {
        if (try_task(worker)) {
            last_work = clock_seconds(CLOCK_MONOTONIC);
        } else if (clock_seconds(CLOCK_MONOTONIC) - last_work > max_spin_seconds) {
            return;
        }
        os_cpu_relax();
    }
}

static void *run_thread(void *argument)
{
    PoolThread *worker = argument;
    os_thread_set_name(pthread_self(), "recinto-pool");
    float_mode_flush_denormals();
    while (!worker->pool->should_stop) {
        worker->is_asleep = true;
        /* The system's scheduler often wakes a thread on the core of the thread that woke it. There
         * the worker would only compete with the audio thread, so it leaves that core. */
        if (sem_wait(&worker->wake) == 0 &&
            os_leave_core(&worker->pool->cores, worker->pool->caller_core)) {
            spin_for_tasks(worker);
        }
    }
    return NULL;
}

static bool start_threads(ThreadPool *pool, Error *error)
{
    while (pool->running_count + 1 < pool->size) {
        PoolThread *worker = &pool->workers[pool->running_count];
        worker->pool = pool;
        worker->number = pool->running_count + 1;
        sem_init(&worker->wake, 0, 0);
        const int cause = pthread_create(&worker->thread, NULL, run_thread, worker);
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
    pool->workers = ALLOCATE(PoolThread, size - 1);
    if (pool->workers == NULL || !start_threads(pool, error)) {
        thread_pool_destroy(pool);
        return NULL;
    }
    return pool;
}

void thread_pool_stop(ThreadPool *pool)
{
    while (pool != NULL && pool->running_count > 0) {
        PoolThread *worker = &pool->workers[--pool->running_count];
        pool->should_stop = true;
        sem_post(&worker->wake);
        pthread_join(worker->thread, NULL);
    }
}

void thread_pool_destroy(ThreadPool *pool)
{
    if (pool != NULL) {
        thread_pool_stop(pool);
        free(pool->workers);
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
    bool all_succeeded = true;
    for (size_t i = 0; pool != NULL && i < pool->running_count; i++) {
        all_succeeded &= visit(pool->workers[i].thread, context);
    }
    return all_succeeded;
}

REALTIME static void wake(PoolThread *worker)
{
    if (worker->is_asleep && atomic_exchange(&worker->is_asleep, false)) {
        sem_post(&worker->wake);
    }
}

REALTIME void thread_pool_wake(ThreadPool *pool)
{
    if (pool != NULL) {
        pool->caller_core = os_current_core();
        pool->may_sleep = false;
    }
    for (size_t i = 0; i + 1 < thread_pool_size(pool); i++) {
        wake(&pool->workers[i]);
    }
}

REALTIME void thread_pool_let_sleep(ThreadPool *pool)
{
    if (pool != NULL) {
        pool->may_sleep = true;
    }
}

REALTIME static void wait_for_task(const PoolThread *worker)
{
    for (size_t spins = 0; atomic_load_explicit(&worker->state, memory_order_acquire) != TASK_DONE;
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
    const PoolThread *end = pool->workers + pool->size - 1;
    pool->job = job;
    pool->context = context;
    for (PoolThread *worker = pool->workers; worker < end; worker++) {
        atomic_store_explicit(&worker->state, TASK_OFFERED, memory_order_release);
        wake(worker);
    }
    job(context, (PoolTask){0, pool->size});
    for (PoolThread *worker = pool->workers; worker < end; worker++) {
        try_task(worker);
    }
    for (const PoolThread *worker = pool->workers; worker < end; worker++) {
        wait_for_task(worker);
    }
}
