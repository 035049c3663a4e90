#include "daemon/jack/privileges.h"

#include <pthread.h>
#include <sched.h>

#include "base/log.h"
#include "daemon/jack/memory_lock.h"

#define PRIORITY_SETTING "'@audio - rtprio 95'"
#define MEMORY_SETTING "'@audio - memlock unlimited'"

static void *do_nothing(void *argument)
{
    return argument;
}

/* Limits, capabilities and control groups all have a say, so it is tried. */
static bool may_use_priority(void)
{
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setinheritsched(&attributes, PTHREAD_EXPLICIT_SCHED);
    pthread_attr_setschedpolicy(&attributes, SCHED_FIFO);
    pthread_attr_setschedparam(&attributes, &(struct sched_param){.sched_priority = 1});
    pthread_t thread;
    const bool is_allowed = pthread_create(&thread, &attributes, do_nothing, NULL) == 0;
    pthread_attr_destroy(&attributes);
    return is_allowed && pthread_join(thread, NULL) == 0;
}

static void advise(const char *lack, const char *settings)
{
    log_line("this user may not %s, so a busy machine can break up the sound. Put %s in "
             "/etc/security/limits.d/audio.conf, join the group audio, and log in again",
             lack, settings);
}

void privileges_claim(void)
{
    const bool has_priority = may_use_priority();
    const bool is_locked = memory_lock();
    if (!has_priority && !is_locked) {
        advise("use real-time priority or lock memory", PRIORITY_SETTING " and " MEMORY_SETTING);
    } else if (!has_priority) {
        advise("use real-time priority", PRIORITY_SETTING);
    } else if (!is_locked) {
        advise("lock memory", MEMORY_SETTING);
    }
}
