#include "base/os/thread.h"

#include <sys/resource.h>

#include "base/os/clock.h"

void os_thread_set_name(pthread_t thread, const char *name)
{
    pthread_setname_np(thread, name);
}

/* POSIX applies this call to the whole process, but Linux applies it to one thread. */
void os_thread_set_niceness(int niceness)
{
    setpriority(PRIO_PROCESS, 0, niceness);
}

bool os_thread_join_within(pthread_t thread, double seconds)
{
    const struct timespec until = clock_duration(clock_seconds(CLOCK_REALTIME) + seconds);
    return pthread_timedjoin_np(thread, NULL, &until) == 0;
}

void os_semaphore_wait_within(sem_t *semaphore, double seconds)
{
    const struct timespec until = clock_duration(clock_seconds(CLOCK_MONOTONIC) + seconds);
    sem_clockwait(semaphore, CLOCK_MONOTONIC, &until);
}
