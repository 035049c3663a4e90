/* Makes RealtimeSanitizer watch the engine and the tasks of the thread pool.
 *
 * REALTIME_PLANT=engine or REALTIME_PLANT=pool injects an allocation there, to show that the
 * sanitiser finds it. */
#include "tests/realtime/scope.h"

#include <sched.h>

#include "engine/realtime/engine.h"
#include "tests/support/wrap.h"

/* The RealtimeSanitizer of clang 19 lacks these two functions, and does not object to a yield. */
void realtime_disable(void) __asm__("__rtsan_disable") __attribute__((weak));
void realtime_enable(void) __asm__("__rtsan_enable") __attribute__((weak));

WRAP(engine_process);
WRAP(thread_pool_run);
WRAP(sched_yield);

static const char *injected_at = "";

__attribute__((constructor)) static void read_injection(void)
{
    const char *value = getenv("REALTIME_PLANT");
    injected_at = value != NULL ? value : "";
}

static void allocate_if_injected(const char *location)
{
    if (strcmp(injected_at, location) == 0) {
        void *volatile memory = malloc(1);
        free(memory);
    }
}

void wrapped_engine_process(Engine *engine, const Buffers *buffers, size_t frames)
{
    realtime_enter();
    allocate_if_injected("engine");
    real_engine_process(engine, buffers, frames);
    realtime_exit();
}

typedef struct {
    PoolJob *job;
    void *context;
    pthread_t caller;
} Watched;

static void do_watched_task(void *context, PoolTask task)
{
    const Watched *watched = context;
    realtime_enter();
    if (!pthread_equal(pthread_self(), watched->caller)) {
        allocate_if_injected("pool");
    }
    watched->job(watched->context, task);
    realtime_exit();
}

void wrapped_thread_pool_run(ThreadPool *pool, PoolJob *job, void *context)
{
    real_thread_pool_run(pool, do_watched_task, &(Watched){job, context, pthread_self()});
}

/* This is the only exception to the rules. The audio thread yields to a pool thread that it is
 * waiting for, because that thread may need the same core. */
int wrapped_sched_yield(void)
{
    if (realtime_disable == NULL) {
        return real_sched_yield();
    }
    realtime_disable();
    const int result = real_sched_yield();
    realtime_enable();
    return result;
}
