/* Reads the system's clocks and sleeps, with times in seconds. */
#pragma once

#include <time.h>

#define NANOSECONDS_PER_SECOND 1e9

static inline double clock_seconds(clockid_t clock)
{
    struct timespec now;
    clock_gettime(clock, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / NANOSECONDS_PER_SECOND;
}

static inline struct timespec clock_duration(double seconds)
{
    const time_t whole = (time_t)seconds;
    return (struct timespec){whole, (long)((seconds - (double)whole) * NANOSECONDS_PER_SECOND)};
}

static inline void clock_sleep(double seconds)
{
    const struct timespec duration = clock_duration(seconds);
    nanosleep(&duration, NULL);
}
