/* Random bytes that nobody can predict. base/random.h has repeatable numbers for sound. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* Fills up to 256 bytes. It returns false with errno set. */
bool os_random_bytes(void *bytes, size_t count);
