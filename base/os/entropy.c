#include "base/os/entropy.h"

#include <sys/random.h>

bool os_random_bytes(void *bytes, size_t count)
{
    return getrandom(bytes, count, 0) == (ssize_t)count;
}
