/* Threads that share the audio thread's work within one callback, with no lock.
 *
 * A job has a part for each thread. The caller offers the others theirs, does its own, and then
 * does any that has not been taken up. So a thread that wakes late costs only its help, and the
 * result is the same whoever does what. The caller waits only for a part that has been begun.
 *
 * Waking a thread takes longer than many jobs do, so they are woken once a callback, and spin
 * between its jobs. A NULL crew is the caller alone. */
#pragma once

#include <pthread.h>

#include "base/bounds.h"
#include "base/error.h"
#include "base/realtime.h"

typedef struct ThreadPool ThreadPool;

typedef struct {
    size_t number; /* 0 is the caller's */
    size_t count;
} PoolTask;

typedef void PoolJob(void *context, PoolTask task);

/* `size` counts the caller, and is 2 or more. NULL on failure. */
ThreadPool *thread_pool_create(size_t size, Error *error);

/* Ends the threads, each once it has finished its part. The caller does all from then on, so this
 * may be called while it runs. */
void thread_pool_stop(ThreadPool *pool);
void thread_pool_destroy(ThreadPool *pool);

REALTIME size_t thread_pool_size(const ThreadPool *pool);

/* For setting their priority; never at the same time as thread_pool_stop(). False if any call is.
 */
bool thread_pool_for_each_thread(ThreadPool *pool, bool (*visit)(pthread_t thread, void *context),
                                 void *context);

/* At a callback's start and end. Without the second, the threads spin for half a millisecond. */
REALTIME void thread_pool_wake(ThreadPool *pool);
REALTIME void thread_pool_let_sleep(ThreadPool *pool);

/* Returns when all parts are done. */
REALTIME void thread_pool_run(ThreadPool *pool, PoolJob *job, void *context);
