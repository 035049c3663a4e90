/* Runs the engine by the system's clock, with no sound output, while there is no JACK server. The
 * show therefore keeps its time: scores, files and glides continue, and messages that arrive
 * meanwhile have taken effect when the sound comes back. */
#pragma once

#include <pthread.h>

#include "daemon/jack/frame_clock.h"
#include "engine/control/session.h"

/* A zeroed struct is not running. */
typedef struct {
    Engine *engine;
    unsigned sample_rate;
    FrameClock *clock;
    pthread_t thread;
    bool is_running;
    atomic_bool should_stop;
} FallbackClock;

/* No other thread may be running the engine. If the clock's thread cannot be created, the show's
 * time stands still. */
void fallback_clock_start(FallbackClock *fallback, const Session *session, FrameClock *clock);

/* Returns once the clock's thread has left the engine. */
void fallback_clock_stop(FallbackClock *fallback);
