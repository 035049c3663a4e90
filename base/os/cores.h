/* Reads and sets the CPU affinity, which is the set of processor cores that a thread may run on. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/os/realtime.h"

/* Holds a set of up to 1024 cores. Only cores.c looks inside it. */
typedef struct {
    uint64_t bits[16];
} CoreSet;

/* Returns the cores that the calling thread may use. The set is empty if the system cannot say. */
CoreSet os_cores_allowed(void);

size_t os_cores_count(const CoreSet *cores);

/* Returns the core that the calling thread is running on, or -1 if the system cannot say. */
REALTIME int os_current_core(void);

/* If the calling thread is running on `core`, this moves it to another of `cores`. It returns false
 * if the thread has to stay there. */
bool os_leave_core(const CoreSet *cores, int core);
