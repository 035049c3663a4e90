#include "base/os/cores.h"

#include <sched.h>
#include <string.h>

_Static_assert(sizeof(CoreSet) == sizeof(cpu_set_t), "a CoreSet must hold a cpu_set_t");

static cpu_set_t as_cpu_set(const CoreSet *cores)
{
    cpu_set_t set;
    memcpy(&set, cores, sizeof set);
    return set;
}

CoreSet os_cores_allowed(void)
{
    CoreSet cores = {0};
    cpu_set_t set;
    if (sched_getaffinity(0, sizeof set, &set) == 0) {
        memcpy(&cores, &set, sizeof cores);
    }
    return cores;
}

size_t os_cores_count(const CoreSet *cores)
{
    const cpu_set_t set = as_cpu_set(cores);
    return (size_t)CPU_COUNT(&set);
}

REALTIME int os_current_core(void)
{
    return sched_getcpu();
}

bool os_leave_core(const CoreSet *cores, int core)
{
    if (core < 0 || core >= CPU_SETSIZE || sched_getcpu() != core) {
        return true;
    }
    cpu_set_t others = as_cpu_set(cores);
    CPU_CLR((size_t)core, &others);
    return CPU_COUNT(&others) > 0 && sched_setaffinity(0, sizeof others, &others) == 0;
}
