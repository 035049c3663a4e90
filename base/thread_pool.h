/* This lock-free thread pool spreads the audio thread's work over several cores within one
 * callback.
 *
 * A job has one task for each thread. The caller offers each worker its task, runs its own, and
 * then runs any task that no worker has taken. So a worker that wakes late does not block the
 * caller, and the result is the same whichever thread runs a task. The caller waits only for tasks
 * that have already been started.
 *
 * Waking a thread takes longer than many jobs do, so the workers are woken once in each callback,
 * and spin between its jobs. With a NULL pool the caller does all the work. */
#pragma once

#include <pthread.h>

#include "base/bounds.h"
#include "base/error.h"
#include "base/os/realtime.h"

typedef struct ThreadPool ThreadPool;

typedef struct {
    size_t number; /* Task 0 is the caller's. */
    size_t count;
} PoolTask;

typedef void PoolJob(void *context, PoolTask task);

/* `size` is the number of threads including the caller, and must be 2 or more. Returns NULL on
 * failure. */
ThreadPool *thread_pool_create(size_t size, Error *error);

/* Ends each worker thread once it has finished its task. From then on the caller of
 * thread_pool_run() runs every task itself, so it is safe to stop a pool that is in use. */
void thread_pool_stop(ThreadPool *pool);
void thread_pool_destroy(ThreadPool *pool);

REALTIME size_t thread_pool_size(const ThreadPool *pool);

/* Calls `visit` for each worker thread, for example to set its priority. Returns false if any of
 * those calls does. Never call this at the same time as thread_pool_stop(). */
bool thread_pool_for_each_thread(ThreadPool *pool, bool (*visit)(pthread_t thread, void *context),
                                 void *context);

/* Call the first at the start of an audio callback, and the second at its end. Without the second
 * call, the workers spin for half a millisecond before they sleep. */
REALTIME void thread_pool_wake(ThreadPool *pool);
REALTIME void thread_pool_let_sleep(ThreadPool *pool);

/* Runs one task of the job for each thread, and returns when all tasks are done. */
REALTIME void thread_pool_run(ThreadPool *pool, PoolJob *job, void *context);
