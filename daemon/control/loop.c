#include "daemon/control/loop.h"

#include <errno.h>
#include <signal.h>

#include "base/os/clock.h"
#include "base/os/events.h"
#include "base/os/thread.h"
#include "daemon/control/dispatch.h"
#include "daemon/control/scheduler.h"

static const double idle_seconds = 0.5;
/* After a sleep that is longer than this, the state is updated before any query is answered. */
static const double stale_seconds = 0.1;
/* Each pass of the loop takes at least this long, so that packets collect during a flood. A pass
 * costs more than a packet does. */
static const double shortest_pass_seconds = 0.0002;

enum {
    WATCH_SIGNALS,
    WATCH_JACK,
    WATCH_WEB,
    WATCH_FIRST_WORKER,
    WATCH_FIRST_SOCKET = WATCH_FIRST_WORKER + CONTROL_STATE_WORKER_COUNT,
    NICENESS = -15,
};

typedef struct {
    ControlState *control;
    double lead_seconds;
    double pass_start;
} Loop;

static void on_packet(void *context, const unsigned char *data, size_t size, const Peer *sender)
{
    const Loop *loop = context;
    dispatch_packet(loop->control, data, size, sender, loop->lead_seconds);
}

static void on_refusal(void *context, const Peer *peer, const char *reason)
{
    const Loop *loop = context;
    rejections_record(&loop->control->replies.rejections, REJECTED_AT_ONCE, peer, "", reason);
}

static void on_bounce(void *context, const Peer *peer)
{
    const Loop *loop = context;
    subscribers_record_bounce(&loop->control->subscribers, peer);
}

/* Does all the work that is due. Returns how many seconds the thread may then sleep. */
static double run_due_work(Loop *loop)
{
    ControlState *control = loop->control;
    double seconds = reconnector_poll(control);
    loop->lead_seconds = scheduler_lead_seconds(control);
    const Score *score = control->session->score;
    seconds = fmin(seconds, scheduler_play(control, loop->lead_seconds));
    seconds =
        fmin(seconds,
             control_state_poll(control, scheduler_earliest_frame(control, loop->lead_seconds)));
    return control->session->score != score ? 0 : clamp(seconds, 0, idle_seconds);
}

static void limit_loop_rate(Loop *loop)
{
    const double left = loop->pass_start + shortest_pass_seconds - clock_seconds(CLOCK_MONOTONIC);
    if (left > 0) {
        clock_sleep(left);
    }
    loop->pass_start = clock_seconds(CLOCK_MONOTONIC);
}

/* Returns true if the daemon should stop. */
static bool handle_signal(ControlState *control, int signals)
{
    const int number = os_signals_read(signals);
    if (number == SIGHUP) {
        const Requester requester = requester_of(NULL, "SIGHUP");
        Error error;
        if (!control_state_reload(control, &error)) {
            replies_report(&control->replies, &requester, &error);
        }
        control_state_record_requester(control, NULL, requester.address);
    }
    return number != 0 && number != SIGHUP;
}

static bool run_until_stopped(ControlState *control, int signals, Error *error)
{
    Loop loop = {.control = control};
    const Receiver receiver = {on_packet, on_refusal, on_bounce, &loop};
    Network *network = control->replies.network;
    struct pollfd watched[WATCH_FIRST_SOCKET + MAX_NETWORK_SOCKETS] = {
        [WATCH_SIGNALS] = {.fd = signals, .events = POLLIN},
        [WATCH_JACK] = {.fd = jack_host_descriptor(control->host), .events = POLLIN},
        [WATCH_WEB] = {.fd = clients_descriptor(&control->clients), .events = POLLIN},
    };
    struct pollfd *sockets = watched + WATCH_FIRST_SOCKET;
    for (;;) {
        const double sleep_seconds = run_due_work(&loop);
        control_state_watch_workers(control, watched + WATCH_FIRST_WORKER);
        const size_t count = WATCH_FIRST_SOCKET + network_prepare(network, &receiver, sockets);
        const int ready_count = os_poll(watched, count, sleep_seconds);
        if (ready_count < 0 && errno != EINTR) {
            return FAIL(error, "cannot wait for messages: %s", strerror(errno));
        }
        if (watched[WATCH_JACK].revents != 0) {
            jack_host_clear_event(control->host);
        }
        if (ready_count > 0 && clock_seconds(CLOCK_MONOTONIC) > loop.pass_start + stale_seconds) {
            run_due_work(&loop);
        }
        limit_loop_rate(&loop);
        network_serve(network, &receiver, sockets);
        if (watched[WATCH_WEB].revents != 0) {
            clients_serve(&control->clients, &receiver);
        }
        if (watched[WATCH_SIGNALS].revents != 0 && handle_signal(control, signals)) {
            return true;
        }
    }
}

bool control_run(ControlState *control, int signals, Error *error)
{
    /* This raises the priority where that is allowed, so that a busy machine loses no packets.
     * Real-time priority would let a flood of packets starve everything else. */
    os_thread_set_niceness(NICENESS);
    const bool was_signalled = run_until_stopped(control, signals, error);
    jack_host_fade_out(control->host);
    return was_signalled;
}
