#include "daemon/jack/fallback_clock.h"

#include "base/clock.h"
#include "base/os/thread.h"

enum {
    PERIOD = 256
};

/* If it is further behind than this, it does not try to catch up. */
static const double longest_lag_seconds = 0.5;

static void *run(void *argument)
{
    static const float *const no_inputs[MAX_SOURCES];
    FallbackClock *fallback_clock = argument;
    os_thread_set_name(pthread_self(), "recinto-clock");
    double due = clock_seconds(CLOCK_MONOTONIC);
    while (!fallback_clock->should_stop) {
        const uint64_t frame = engine_report(fallback_clock->engine).frames;
        frame_clock_note(fallback_clock->clock, frame, due * fallback_clock->sample_rate, PERIOD);
        engine_process(fallback_clock->engine, &(Buffers){.inputs = no_inputs}, PERIOD);
        const double now = clock_seconds(CLOCK_MONOTONIC);
        due = fmax(due + (double)PERIOD / fallback_clock->sample_rate, now - longest_lag_seconds);
        clock_sleep(fmax(0, due - now));
    }
    return NULL;
}

void fallback_clock_start(FallbackClock *fallback_clock, const Session *session, FrameClock *clock)
{
    *fallback_clock = (FallbackClock){session->engine, session->format.sample_rate, .clock = clock};
    fallback_clock->is_running =
        pthread_create(&fallback_clock->thread, NULL, run, fallback_clock) == 0;
}

void fallback_clock_stop(FallbackClock *fallback_clock)
{
    if (fallback_clock->is_running) {
        fallback_clock->should_stop = true;
        pthread_join(fallback_clock->thread, NULL);
        fallback_clock->is_running = false;
    }
}
