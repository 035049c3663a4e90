/* Keeps what the audio thread uses in memory, since a page that has to come from the disk takes
 * longer than a period. */
#pragma once

#include <stdbool.h>

/* Reads in the audio thread's code and locks it, as far as the user's limit goes. If there is no
 * limit it locks all other memory too, now and in future, and is true. */
bool memory_lock(void);
