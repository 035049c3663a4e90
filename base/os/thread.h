/* Sets the names and priorities of threads, and waits with a timeout. */
#pragma once

#include <pthread.h>
#include <semaphore.h>
#include <stdbool.h>

/* Gives a thread the name that `top` and debuggers show. Linux allows 15 characters. */
void os_thread_set_name(pthread_t thread, const char *name);

/* Sets the nice value of the calling thread alone, if the user is allowed to. */
void os_thread_set_niceness(int niceness);

/* Joins a thread. Returns false, and leaves the thread running, if it does not end within
 * `seconds`. */
bool os_thread_join_within(pthread_t thread, double seconds);

/* Waits for a semaphore for at most `seconds`. Setting the system's date has no effect on the
 * wait. */
void os_semaphore_wait_within(sem_t *semaphore, double seconds);
