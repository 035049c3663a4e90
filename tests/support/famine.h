/* Makes one allocation fail: ours or a library's, on whichever thread it is made. Starting a thread
 * counts as one. Those of FFTW, libsndfile and libsoxr do not: see memory_has_room(). */
#pragma once

#include <stdbool.h>

/* So many succeed first. */
void allocation_failure_begin(long successes);

/* Whether it came to the failure. */
bool allocation_failure_end(void);
