#include "daemon/jack/host.h"

#include <errno.h>
#include <unistd.h>

#include "base/log.h"
#include "base/os/clock.h"
#include "base/os/events.h"
#include "daemon/jack/callbacks.h"
#include "daemon/jack/fallback_clock.h"
#include "daemon/jack/patch.h"

enum {
    /* These two values are used until a server reports its own. */
    ASSUMED_SAMPLE_RATE = 48000,
    ASSUMED_PERIOD = 256,
    /* The silence at the end of a fade has to pass through the sound card's buffers. */
    PERIODS_TO_DRAIN = 3,
};

/* A jackd that is stopping still writes to its clients. If the client closes first, jackd dies of
 * SIGPIPE and does not free its entry in a table that has room for only eight servers. */
static const double server_exit_seconds = 1;
static const double longest_stall_seconds = 0.02;
/* A program adds and removes its ports in a burst. This delay lets them be reconciled together. */
static const double reconcile_seconds = 0.02;
static const double poll_seconds = 0.001;
/* This timeout ends a wait if the audio thread has stopped. */
static const double longest_wait_seconds = 1.5;

struct JackHost {
    JackOptions options;
    const Session *session;
    bool is_joined;
    bool has_begun;
    double close_time; /* The client of a server that has stopped is not closed before this time. */
    unsigned last_period;
    JackShared shared;
    FallbackClock fallback_clock;

    /* Holds the highest number of ports that each kind has had. */
    size_t port_counts[PORT_KIND_COUNT];
    Patch patch;
    /* Holds the scene's count of port changes when the inputs were last patched. */
    unsigned long port_changes;
    double next_reconcile;
    bool is_patching;
};

JackHost *jack_host_create(const JackOptions *options, Error *error)
{
    JackHost *host = calloc(1, sizeof *host);
    if (host == NULL) {
        error_set(error, OUT_OF_MEMORY);
        return NULL;
    }
    host->shared.event = os_event_create();
    if (host->shared.event < 0) {
        error_set(error, "cannot make an event descriptor: %s", strerror(errno));
        free(host);
        return NULL;
    }
    host->options = *options;
    host->shared.sample_rate = ASSUMED_SAMPLE_RATE;
    host->last_period = ASSUMED_PERIOD;
    host->patch.ports = &host->shared.ports;
    host->patch.connects_outputs = options->connects_outputs;
    return host;
}

static void close_client(JackHost *host)
{
    JackShared *shared = &host->shared;
    if (shared->client != NULL && !client_close(shared->client)) {
        log_line("the JACK library has hung, so recintod has to be started again");
        _exit(EXIT_FAILURE);
    }
    shared->client = NULL;
    shared->has_lost_server = false;
    shared->is_freewheeling = false;
    ports_reset(&shared->ports);
    host->is_joined = false;
}

void jack_host_destroy(JackHost *host)
{
    if (host == NULL) {
        return;
    }
    if (jack_host_has_lost_server(host)) {
        host->close_time = clock_seconds(CLOCK_MONOTONIC) + server_exit_seconds;
    }
    clock_sleep(fmax(0, host->close_time - clock_seconds(CLOCK_MONOTONIC)));
    if (host->shared.client != NULL && !client_close(host->shared.client)) {
        log_line("JACK does not answer; leaving all the same");
        return;
    }
    ports_reset(&host->shared.ports);
    patch_release(&host->patch);
    close(host->shared.event);
    free(host);
}

void jack_host_set_session(JackHost *host, const Session *session)
{
    host->session = session;
    host->shared.ports.first_output = session->format.outputs.first;
    host->port_counts[PORT_INPUT] = session->format.source_count;
    host->port_counts[PORT_PHONES] = EAR_COUNT;
}

bool jack_host_may_join(const JackHost *host)
{
    return !host->is_joined && clock_seconds(CLOCK_MONOTONIC) >= host->close_time;
}

JoinResult jack_host_join(JackHost *host, Error *error)
{
    /* The client of a dead server is closed first, or JACK2 would delete it by itself. */
    close_client(host);
    const JoinResult result = client_open(&host->shared.client, &host->options, error);
    if (result == JOINED) {
        host->is_joined = true;
        host->shared.sample_rate = jack_get_sample_rate(host->shared.client);
    }
    return result;
}

bool jack_host_is_joined(const JackHost *host)
{
    return host->is_joined;
}

bool jack_host_has_begun(const JackHost *host)
{
    return host->has_begun;
}

static size_t count_played(const JackHost *host, size_t output_count)
{
    return slice_count(slice_within(host->session->format.outputs, output_count));
}

static bool add_ports(JackHost *host, const RigConfig *rig_config, size_t output_count,
                      Error *error)
{
    size_t counts[PORT_KIND_COUNT] = {
        [PORT_OUTPUT] = count_played(host, output_count),
        [PORT_AMBISONIC_INPUT] = rig_config_external_channels(rig_config),
        [PORT_AMBISONIC_OUTPUT] = rig_config_external_channels(rig_config),
    };
    for (PortKind kind = 0; kind < PORT_KIND_COUNT; kind++) {
        counts[kind] = larger(counts[kind], host->port_counts[kind]);
    }
    if (!ports_grow(&host->shared.ports, host->shared.client, counts, error)) {
        return false;
    }
    memcpy(host->port_counts, counts, sizeof counts);
    return true;
}

static void request_reconcile(JackHost *host)
{
    host->next_reconcile = 0;
    host->is_patching = true;
}

static void connect_inputs(JackHost *host)
{
    request_reconcile(host);
    patch_inputs(&host->patch, host->session->scene);
    host->port_changes = host->session->scene->port_changes;
}

/* Returns how many connections are waiting for their ports. */
static size_t reconcile_connections(JackHost *host)
{
    const Session *session = host->session;
    patch_outputs(&host->patch, session_port_count(session), &session->good_rig_config.venue);
    const ConnectionStatus status = patch_reconcile(&host->patch, host->shared.is_attached);
    if (status.made_count > 0) {
        log_line("made %zu of the connections that were waiting", status.made_count);
    }
    host->is_patching = status.is_fading;
    host->next_reconcile = status.is_undecided || status.is_fading
                               ? clock_seconds(CLOCK_MONOTONIC) + reconcile_seconds
                               : HUGE_VAL;
    return status.waiting_count;
}

static bool activate(JackHost *host, Error *error)
{
    return (jack_callbacks_register(&host->shared) && jack_activate(host->shared.client) == 0) ||
           FAIL(error, "JACK would not start the client; see the server's messages");
}

static void start_fallback_clock(JackHost *host)
{
    jack_host_detach_engine(host);
    if (host->has_begun) {
        engine_fade_out(host->session->engine);
        fallback_clock_start(&host->fallback_clock, host->session, &host->shared.clock);
    }
}

bool jack_host_start(JackHost *host, Error *error)
{
    const Session *session = host->session;
    if (!add_ports(host, &session->good_rig_config, session->output_count, error) ||
        !activate(host, error)) {
        /* The next try leaves out the ports that only earlier layouts needed. */
        host->port_counts[PORT_OUTPUT] = 0;
        host->port_counts[PORT_AMBISONIC_INPUT] = 0;
        host->port_counts[PORT_AMBISONIC_OUTPUT] = 0;
        close_client(host);
        start_fallback_clock(host);
        return false;
    }
    host->patch.client = host->shared.client;
    connect_inputs(host);
    const size_t waiting_count = reconcile_connections(host);
    if (host->has_begun && waiting_count > 0) {
        log_line("%zu of the connections wait for ports that this server does not have yet",
                 waiting_count);
    }
    jack_host_attach_engine(host);
    return true;
}

void jack_host_log_state(const JackHost *host)
{
    if (host->is_joined) {
        log_line("ready as JACK client %s", host->options.client_name);
    } else {
        log_line("waiting for the JACK server '%s'", jack_options_server(&host->options));
    }
}

bool jack_host_has_lost_server(const JackHost *host)
{
    return host->is_joined && host->shared.has_lost_server;
}

void jack_host_leave(JackHost *host)
{
    host->last_period = jack_host_period(host);
    host->is_joined = false;
    host->close_time = clock_seconds(CLOCK_MONOTONIC) + server_exit_seconds;
    patch_suspend(&host->patch);
    start_fallback_clock(host);
}

void jack_host_fade_out(const JackHost *host)
{
    if (!host->shared.is_attached) {
        return;
    }
    Engine *engine = host->session->engine;
    const double until = clock_seconds(CLOCK_MONOTONIC) + longest_wait_seconds;
    engine_fade_out(engine);
    while (!engine_report(engine).has_faded_out && clock_seconds(CLOCK_MONOTONIC) < until) {
        clock_sleep(poll_seconds);
    }
    clock_sleep(PERIODS_TO_DRAIN * (double)jack_host_period(host) / jack_host_sample_rate(host));
}

void jack_host_detach_engine(JackHost *host)
{
    if (host != NULL) {
        fallback_clock_stop(&host->fallback_clock);
        jack_callbacks_detach(&host->shared);
    }
}

/* Waits for one cycle. Before it, a new engine has no readings and the frame clock has no time. */
static void await_cycle(const JackHost *host, uint64_t frames_before)
{
    const double until = clock_seconds(CLOCK_MONOTONIC) + longest_wait_seconds;
    while (engine_report(host->session->engine).frames == frames_before &&
           !host->shared.has_lost_server && clock_seconds(CLOCK_MONOTONIC) < until) {
        clock_sleep(poll_seconds);
    }
}

void jack_host_attach_engine(JackHost *host)
{
    const Session *session = host->session;
    jack_host_detach_engine(host);
    host->has_begun = true;
    frame_clock_restart(&host->shared.clock);
    engine_fade_in(session->engine);
    const uint64_t frames = engine_report(session->engine).frames;
    jack_callbacks_attach(&host->shared, session->engine, session->format.pool);
    await_cycle(host, frames);
}

bool jack_host_provide_ports(JackHost *host, const RigConfig *rig_config, size_t output_count,
                             Error *error)
{
    if (!host->is_joined || host->shared.has_lost_server) {
        return true;
    }
    if (!add_ports(host, rig_config, output_count, error)) {
        return false;
    }
    patch_outputs(&host->patch, count_played(host, output_count), &rig_config->venue);
    request_reconcile(host);
    return true;
}

int jack_host_descriptor(const JackHost *host)
{
    return host->shared.event;
}

void jack_host_clear_event(JackHost *host)
{
    os_event_clear(host->shared.event);
    host->next_reconcile =
        fmin(host->next_reconcile, clock_seconds(CLOCK_MONOTONIC) + reconcile_seconds);
}

double jack_host_poll(JackHost *host)
{
    if (host->port_changes != host->session->scene->port_changes) {
        connect_inputs(host);
    }
    if (clock_seconds(CLOCK_MONOTONIC) >= host->next_reconcile) {
        reconcile_connections(host);
    }
    return host->next_reconcile - clock_seconds(CLOCK_MONOTONIC);
}

bool jack_host_is_patching(const JackHost *host)
{
    return host->is_joined &&
           (host->is_patching || host->port_changes != host->session->scene->port_changes);
}

bool jack_host_is_connected(const JackHost *host, PortKind kind, size_t index)
{
    const Ports *ports = &host->shared.ports;
    const size_t first = kind == PORT_OUTPUT ? ports->first_output : 0;
    const PortList *list = &ports->lists[kind];
    return host->is_joined && slice_has((Slice){first, first + list->count}, index) &&
           jack_port_connected(list->each[index - first]) > 0;
}

unsigned jack_host_sample_rate(const JackHost *host)
{
    return host->shared.sample_rate;
}

unsigned jack_host_period(const JackHost *host)
{
    return host->is_joined ? jack_get_buffer_size(host->shared.client) : host->last_period;
}

JackStatus jack_host_status(const JackHost *host)
{
    return (JackStatus){
        .is_joined = host->is_joined,
        .sample_rate = jack_host_sample_rate(host),
        .period = jack_host_period(host),
        .xruns = host->shared.xruns,
        .load_percent = host->is_joined ? jack_cpu_load(host->shared.client) : 0,
    };
}

uint64_t jack_host_frame_now(const JackHost *host)
{
    if (!host->has_begun) {
        return 0;
    }
    const double rate = jack_host_sample_rate(host);
    const double frame =
        frame_clock_frame_at(&host->shared.clock, clock_seconds(CLOCK_MONOTONIC) * rate);
    /* The frame clock runs ahead of the engine while JACK is stalled, so the result is limited. */
    const double latest = (double)engine_report(host->session->engine).frames +
                          jack_host_period(host) + longest_stall_seconds * rate;
    return (uint64_t)llround(clamp(frame, 0, latest));
}
