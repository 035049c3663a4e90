/* Provides event and signal descriptors that wake a thread from poll(), and a poll() with a precise
 * timeout. */
#pragma once

#include <poll.h>
#include <signal.h>
#include <stddef.h>

/* Returns a descriptor that one thread signals and another polls, or -1 with errno set. It never
 * blocks. Release it with close(). */
int os_event_create(void);

/* Makes the event readable. Any thread may call this. */
void os_event_signal(int event);

/* Makes the event unreadable again. Clear it before looking for the cause, so that no signal is
 * missed. */
void os_event_clear(int event);

/* Returns a descriptor that is readable while one of `signals` is pending, or -1 with errno set.
 * Every thread must have the signals blocked. Release the descriptor with close(). */
int os_signals_open(const sigset_t *signals);

/* Takes the next signal from such a descriptor, and returns its number, or 0 on failure. */
int os_signals_read(int descriptor);

/* Works like poll(), but takes its timeout in seconds. The whole milliseconds of poll() are too
 * coarse for timed messages. */
int os_poll(struct pollfd *watched, size_t count, double seconds);
