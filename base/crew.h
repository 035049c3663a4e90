/* Threads that share the audio thread's work within one callback, with no lock.
 *
 * A job has a part for each thread. The caller offers the others theirs, does its own, and then
 * does any that has not been taken up. So a thread that wakes late costs only its help, and the
 * result is the same whoever does what. The caller waits only for a part that has been begun.
 *
 * Waking a thread takes longer than many jobs do, so they are woken once a callback, and spin
 * between its jobs. A NULL crew is the caller alone. */
#pragma once

#include <pthread.h>

#include "base/bounds.h"
#include "base/error.h"
#include "base/realtime.h"

typedef struct Crew Crew;

typedef struct {
    size_t number; /* 0 is the caller's */
    size_t count;
} CrewPart;

typedef void CrewJob(void *context, CrewPart part);

/* `size` counts the caller, and is 2 or more. NULL on failure. */
Crew *crew_create(size_t size, Error *error);

/* Ends the threads, each once it has finished its part. The caller does all from then on, so this
 * may be called while it runs. */
void crew_stop(Crew *crew);
void crew_destroy(Crew *crew);

REALTIME size_t crew_size(const Crew *crew);

/* For setting their priority; never at the same time as crew_stop(). False if any call is. */
bool crew_visit(Crew *crew, bool (*visit)(pthread_t thread, void *context), void *context);

/* At a callback's start and end. Without the second, the threads spin for half a millisecond. */
REALTIME void crew_wake(Crew *crew);
REALTIME void crew_dismiss(Crew *crew);

/* Returns when all parts are done. */
REALTIME void crew_run(Crew *crew, CrewJob *job, void *context);
