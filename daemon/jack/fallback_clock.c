#include "daemon/jack/fallback_clock.h"

#include "base/os/clock.h"
#include "base/os/thread.h"

enum {
    PERIOD = 256
};

/* The clock does not try to catch up on more lag than this. */
static const double longest_lag_seconds = 0.5;

static void *run(void *argument)
{
    static const float *const no_inputs[MAX_SOURCES];
    FallbackClock *fallback = argument;
    os_thread_set_name(pthread_self(), "recinto-clock");
    double due = clock_seconds(CLOCK_MONOTONIC);
    while (!fallback->should_stop) {
        const uint64_t frame = engine_report(fallback->engine).frames;
        frame_clock_update(fallback->clock, frame, due * fallback->sample_rate, PERIOD);
        engine_process(fallback->engine, &(Buffers){.inputs = no_inputs}, PERIOD);
        const double now = clock_seconds(CLOCK_MONOTONIC);
        due = fmax(due + (double)PERIOD / fallback->sample_rate, now - longest_lag_seconds);
        clock_sleep(fmax(0, due - now));
    }
    return NULL;
}

void fallback_clock_start(FallbackClock *fallback, const Session *session, FrameClock *clock)
{
    *fallback = (FallbackClock){session->engine, session->format.sample_rate, .clock = clock};
    fallback->is_running = pthread_create(&fallback->thread, NULL, run, fallback) == 0;
}

void fallback_clock_stop(FallbackClock *fallback)
{
    if (fallback->is_running) {
        fallback->should_stop = true;
        pthread_join(fallback->thread, NULL);
        fallback->is_running = false;
    }
}
