#include "daemon/jack/stand_in.h"

#include "base/clock.h"

enum {
    PERIOD = 256
};

/* If it is further behind than this, it does not try to catch up. */
static const double longest_lag_seconds = 0.5;

static void *run(void *argument)
{
    static const float *const no_inputs[MAX_SOURCES];
    StandIn *stand_in = argument;
    pthread_setname_np(pthread_self(), "recinto-standin");
    double due = clock_seconds(CLOCK_MONOTONIC);
    while (!stand_in->should_stop) {
        const uint64_t frame = engine_report(stand_in->engine).frames;
        frame_clock_note(stand_in->clock, frame, due * stand_in->sample_rate, PERIOD);
        engine_process(stand_in->engine, &(Buffers){.inputs = no_inputs}, PERIOD);
        const double now = clock_seconds(CLOCK_MONOTONIC);
        due = fmax(due + (double)PERIOD / stand_in->sample_rate, now - longest_lag_seconds);
        clock_sleep(fmax(0, due - now));
    }
    return NULL;
}

void stand_in_start(StandIn *stand_in, const Session *session, FrameClock *clock)
{
    *stand_in = (StandIn){session->engine, session->format.sample_rate, .clock = clock};
    stand_in->is_running = pthread_create(&stand_in->thread, NULL, run, stand_in) == 0;
}

void stand_in_stop(StandIn *stand_in)
{
    if (stand_in->is_running) {
        stand_in->should_stop = true;
        pthread_join(stand_in->thread, NULL);
        stand_in->is_running = false;
    }
}
