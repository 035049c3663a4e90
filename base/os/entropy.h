/* Gets unpredictable random bytes from the system. base/random.h has repeatable numbers for
 * sound. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* Fills up to 256 bytes. On failure it returns false and sets errno. */
bool os_random_bytes(void *bytes, size_t count);
