#include "base/os/events.h"

#include <sys/eventfd.h>
#include <sys/signalfd.h>
#include <unistd.h>

#include "base/os/clock.h"

int os_event_create(void)
{
    return eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
}

void os_event_signal(int event)
{
    eventfd_write(event, 1);
}

void os_event_clear(int event)
{
    eventfd_t count = 0;
    eventfd_read(event, &count);
}

int os_signals_open(const sigset_t *signals)
{
    return signalfd(-1, signals, SFD_CLOEXEC);
}

int os_signals_read(int descriptor)
{
    struct signalfd_siginfo received;
    const ssize_t size = read(descriptor, &received, sizeof received);
    return size == sizeof received ? (int)received.ssi_signo : 0;
}

int os_poll(struct pollfd *watched, size_t count, double seconds)
{
    const struct timespec timeout = clock_duration(seconds);
    return ppoll(watched, count, &timeout, NULL);
}
