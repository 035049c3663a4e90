/* Runs the engine by the system's clock, unheard, while there is no JACK server to do it. So the
 * show keeps its time: scores, files and glides go on, and what is sent meanwhile has taken effect
 * when the sound comes back. */
#pragma once

#include <pthread.h>

#include "daemon/jack/frame_clock.h"
#include "engine/control/session.h"

/* All zeros is not running. */
typedef struct {
    Engine *engine;
    unsigned sample_rate;
    FrameClock *clock;
    pthread_t thread;
    bool is_running;
    atomic_bool should_stop;
} FallbackClock;

/* No other thread may be running the engine. If no thread can be had, the show stands still. */
void fallback_clock_start(FallbackClock *fallback, const Session *session, FrameClock *clock);

/* Returns once it has left the engine. */
void fallback_clock_stop(FallbackClock *fallback);
