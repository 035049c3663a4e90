#include "daemon/jack/privileges.h"

#include <pthread.h>
#include <sched.h>

#include "base/log.h"
#include "base/os/pages.h"

#define PRIORITY_SETTING "'@audio - rtprio 95'"
#define MEMORY_SETTING "'@audio - memlock unlimited'"

/* Reading a page from the disk takes longer than a period, so the audio thread's code is locked
 * even when other memory cannot be. The program and these libraries take 5 MiB, and an ordinary
 * user may lock 8 MiB. The pages of libc and libjack that the audio thread needs are in use all the
 * time. */
static const char *const audio_libraries[] = {"/libm.so", "/libfftw3f.so", NULL};

static void *do_nothing(void *argument)
{
    return argument;
}

/* Resource limits, capabilities and control groups can each forbid real-time priority, so the test
 * is to start a thread that has it. */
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

static void log_advice(const char *lack, const char *settings)
{
    log_line("this user may not %s, so a busy machine can break up the sound. Put %s in "
             "/etc/security/limits.d/audio.conf, join the group audio, and log in again",
             lack, settings);
}

void privileges_acquire(void)
{
    const bool has_priority = may_use_priority();
    const bool is_locked = os_lock_all_pages();
    os_lock_code_pages(audio_libraries);
    if (!has_priority && !is_locked) {
        log_advice("use real-time priority or lock memory",
                   PRIORITY_SETTING " and " MEMORY_SETTING);
    } else if (!has_priority) {
        log_advice("use real-time priority", PRIORITY_SETTING);
    } else if (!is_locked) {
        log_advice("lock memory", MEMORY_SETTING);
    }
}
