/* Simulates running out of memory by making one allocation fail. It may be ours or a library's, on
 * any thread. Starting a thread counts as an allocation. The allocations of FFTW, libsndfile and
 * libsoxr do not count: see memory_has_room(). */
#pragma once

#include <stdbool.h>

/* Lets `successes` allocations succeed, and makes the next one fail. */
void allocation_failure_begin(long successes);

/* Ends the simulation, and returns whether an allocation has failed. */
bool allocation_failure_end(void);
