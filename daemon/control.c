#include "daemon/control.h"

#include <errno.h>
#include <poll.h>

#include "base/clock.h"
#include "daemon/dispatch.h"

static const double idle_seconds = 0.25;
static const double retry_seconds = 0.001;
/* Under a flood, the other work is still seen to this often. */
static const double longest_reading_seconds = 0.0005;
/* In case the audio thread has stopped. */
static const double longest_fade_seconds = 1.5;

enum {
    WATCH_SIGNALS,
    WATCH_JACK,
    WATCH_WORKER,
    WATCH_FIRST_SOCKET,
    /* The silence at the end of a fade has to get through the sound card's buffers. */
    PERIODS_TO_DRAIN = 3,
};

typedef struct {
    ControlSetup setup;
    Dispatch dispatch;
    struct pollfd watched[WATCH_FIRST_SOCKET + MAX_OSC_PORTS];
    size_t watched_count;
    _Alignas(uint64_t) unsigned char packet[MAX_PACKET_SIZE];
} ControlLoop;

static void watch(ControlLoop *loop, int descriptor)
{
    loop->watched[loop->watched_count++] = (struct pollfd){.fd = descriptor, .events = POLLIN};
}

static void read_packets(ControlLoop *loop, int socket)
{
    const double until = clock_seconds(CLOCK_MONOTONIC) + longest_reading_seconds;
    do {
        Peer sender;
        const ssize_t size = udp_receive(socket, loop->packet, &sender);
        if (size < 0) {
            return;
        }
        dispatch_packet(&loop->dispatch, loop->packet, (size_t)size, &sender);
    } while (clock_seconds(CLOCK_MONOTONIC) < until);
}

/* Plays the lines that belong to the coming period. Returns the seconds until the next is due. */
static double play_score(ControlLoop *loop)
{
    Session *session = loop->setup.session;
    Requests *requests = &loop->dispatch.requests;
    const uint64_t period = jack_host_status(loop->setup.host).period;
    const uint64_t period_end = engine_report(session->engine).frames + period;
    while (session_next_score_frame(session) < period_end) {
        const unsigned long plan_changes = session->scene->plan_changes;
        Error error;
        if (!score_play_next(session->score, session->scene, &error)) {
            replies_reject(&requests->replies, NULL, "a line", error.text);
        }
        if (session->scene->plan_changes != plan_changes) {
            requests->newest_order.address[0] = '\0';
        }
    }
    /* The audio clock moves a period at a time, so start watching it a period early. */
    const double frames = (double)(session_next_score_frame(session) - period_end) - (double)period;
    return fmax(retry_seconds, frames / session->format.sample_rate);
}

static bool provide_outputs(void *host, const Plan *plan, size_t output_count, Error *error)
{
    return jack_host_provide(host, plan, output_count, error);
}

static void finish_build(ControlLoop *loop)
{
    Error error;
    if (!session_finish_build(loop->setup.session, provide_outputs, loop->setup.host, &error)) {
        requests_report_failed_build(&loop->dispatch.requests, &error);
    }
    loop->dispatch.requests.order_in_hand = (RigOrder){0};
}

/* False if something is left for later. */
static bool publish(ControlLoop *loop)
{
    Session *session = loop->setup.session;
    Requests *requests = &loop->dispatch.requests;
    if (session->scene->needs_building && !worker_is_busy(session->worker)) {
        requests->order_in_hand = requests->newest_order;
    }
    return session_publish(session);
}

/* Does all that is due. Returns how long the thread may then sleep. */
static double keep_up(ControlLoop *loop)
{
    double seconds = fmin(idle_seconds, dispatch_due(&loop->dispatch));
    if (loop->setup.session->score != NULL) {
        seconds = fmin(seconds, play_score(loop));
    }
    if (!publish(loop)) {
        seconds = fmin(seconds, retry_seconds);
    }
    replies_flush_log(&loop->dispatch.requests.replies);
    return seconds;
}

static bool run_until_signal(ControlLoop *loop, Error *error)
{
    const struct pollfd *watched = loop->watched;
    while (watched[WATCH_SIGNALS].revents == 0) {
        const struct timespec timeout = clock_duration(keep_up(loop));
        if (ppoll(loop->watched, loop->watched_count, &timeout, NULL) < 0 && errno != EINTR) {
            return FAIL(error, "cannot wait for messages: %s", strerror(errno));
        }
        if (watched[WATCH_JACK].revents != 0 && !jack_host_check(loop->setup.host, error)) {
            return false;
        }
        if (watched[WATCH_WORKER].revents != 0) {
            finish_build(loop);
        }
        for (size_t i = WATCH_FIRST_SOCKET; i < loop->watched_count; i++) {
            if (watched[i].revents != 0) {
                read_packets(loop, watched[i].fd);
            }
        }
    }
    return true;
}

static void fade_out(const ControlSetup *setup)
{
    Engine *engine = setup->session->engine;
    const double until = clock_seconds(CLOCK_MONOTONIC) + longest_fade_seconds;
    engine_fade_out(engine);
    while (!engine_report(engine).has_faded_out && clock_seconds(CLOCK_MONOTONIC) < until) {
        clock_sleep(retry_seconds);
    }
    const JackStatus status = jack_host_status(setup->host);
    clock_sleep(PERIODS_TO_DRAIN * (double)status.period / status.sample_rate);
}

bool control_run(const ControlSetup *setup, Error *error)
{
    ControlLoop *loop = ALLOCATE(ControlLoop, 1);
    if (loop == NULL) {
        return FAIL(error, OUT_OF_MEMORY);
    }
    loop->setup = *setup;
    loop->dispatch.requests =
        (Requests){.session = setup->session, .host = setup->host, .folder = setup->folder};
    watch(loop, setup->stop_signals);
    watch(loop, jack_host_descriptor(setup->host));
    watch(loop, worker_descriptor(setup->session->worker));
    for (size_t i = 0; i < setup->listeners->count; i++) {
        watch(loop, setup->listeners->sockets[i]);
    }
    const bool was_told_to_stop = run_until_signal(loop, error);
    if (was_told_to_stop) {
        fade_out(setup);
    }
    schedule_clear(&loop->dispatch.schedule);
    free(loop);
    return was_told_to_stop;
}
