#include "daemon/jack_host.h"

#include <errno.h>
#include <stdio.h>
#include <sys/eventfd.h>
#include <unistd.h>

#include "base/clock.h"
#include "base/log.h"
#include "daemon/jack_callbacks.h"
#include "daemon/jack_patch.h"

enum {
    PORT_NAME_SIZE = 32
};

/* A jackd that is stopping still writes to its clients. If we hang up first it dies of SIGPIPE, and
 * leaves behind its place in a table that has room for only eight servers. */
static const double server_exit_seconds = 1;
static const double longest_stall_seconds = 0.02;

struct JackHost {
    Slice played; /* the outputs that it has ports for */
    jack_client_t *client;
    JackOptions options;
    unsigned first_sample_rate;
    JackShared shared;
    Patch patch;
};

/* libjack prints pages about a missing server, and may print from the audio thread. */
static void ignore_message(const char *message)
{
    (void)message;
}

static void explain_failure(const JackOptions *options, jack_status_t status, Error *error)
{
    if ((status & JackServerFailed) == 0) {
        error_set(error,
                  "JACK refused the client name '%s'; if another recintod has it, stop that "
                  "one or give this one a --name",
                  options->client_name);
        return;
    }
    const char *server =
        options->server_name != NULL ? options->server_name : getenv("JACK_DEFAULT_SERVER");
    error_set(error,
              "no JACK server named '%s' is running. Start one first: 'jackd -d alsa', or "
              "'jackd -d dummy' with no sound card. On PipeWire, run 'pw-jack recintod'",
              server != NULL ? server : "default");
}

JackHost *jack_host_open(const JackOptions *options, Error *error)
{
    JackHost *host = ALLOCATE(JackHost, 1);
    if (host == NULL) {
        error_set(error, OUT_OF_MEMORY);
        return NULL;
    }
    host->options = *options;
    host->shared.news_event = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
    if (host->shared.news_event < 0) {
        error_set(error, "cannot make an event descriptor: %s", strerror(errno));
        free(host);
        return NULL;
    }
    jack_set_error_function(ignore_message);
    jack_set_info_function(ignore_message);
    const unsigned flags = JackNoStartServer | JackUseExactName |
                           (options->server_name != NULL ? JackServerName : JackNullOption);
    jack_status_t status = 0;
    host->client = jack_client_open(options->client_name, flags, &status, options->server_name);
    if (host->client == NULL) {
        explain_failure(options, status, error);
        jack_host_close(host);
        return NULL;
    }
    host->first_sample_rate = jack_get_sample_rate(host->client);
    host->shared.sample_rate = host->first_sample_rate;
    return host;
}

void jack_host_close(JackHost *host)
{
    if (host == NULL) {
        return;
    }
    if (host->shared.has_lost_server) {
        clock_sleep(server_exit_seconds);
    }
    /* JACK may cancel the audio thread, and must not do so while others work for it. */
    crew_stop(host->shared.crew);
    if (host->client != NULL) {
        jack_client_close(host->client);
    }
    close(host->shared.news_event);
    free(host);
}

typedef struct {
    const char *prefix;
    unsigned long direction;
    size_t skipped; /* numbers, before the first port's */
} Naming;

/* Registers prefix_N for the ports from `first` up to `count`: all of them, or none. */
static bool register_ports(JackHost *host, jack_port_t **ports, Naming naming, size_t first,
                           size_t count, Error *error)
{
    for (size_t i = first; i < count; i++) {
        char name[PORT_NAME_SIZE];
        snprintf(name, sizeof name, "%s_%zu", naming.prefix, naming.skipped + i + 1);
        ports[i] =
            jack_port_register(host->client, name, JACK_DEFAULT_AUDIO_TYPE, naming.direction, 0);
        if (ports[i] == NULL) {
            /* The audio thread has not seen these, and would leave them unwritten. */
            while (i > first) {
                jack_port_unregister(host->client, ports[--i]);
            }
            return FAIL(error,
                        "JACK has no room for the port %s; start jackd with a larger "
                        "--port-max",
                        name);
        }
    }
    return true;
}

static bool grow_ports(JackHost *host, PortList *list, Naming naming, size_t count, Error *error)
{
    if (!register_ports(host, list->ports, naming, list->count, count, error)) {
        return false;
    }
    atomic_store_explicit(&list->count, larger(count, list->count), memory_order_release);
    return true;
}

static bool add_ports(JackHost *host, const Plan *plan, size_t output_count, Error *error)
{
    JackShared *shared = &host->shared;
    const size_t outside = plan_outside_channels(plan);
    return grow_ports(host, &shared->outputs, (Naming){"out", JackPortIsOutput, host->played.first},
                      slice_count(slice_within(host->played, output_count)), error) &&
           grow_ports(host, &shared->ambisonic_inputs, (Naming){"ambi_in", JackPortIsInput, 0},
                      outside, error) &&
           grow_ports(host, &shared->ambisonic_outputs, (Naming){"ambi_out", JackPortIsOutput, 0},
                      outside, error);
}

static void connect_outputs(JackHost *host, const Plan *plan, size_t output_count)
{
    if (host->options.connects_outputs) {
        patch_update(&host->patch, host->client, host->shared.outputs.ports,
                     slice_within(host->played, output_count), &plan->venue);
    }
}

/* A real-time thread must not wait for an ordinary one. */
static void promote_crew(const JackShared *shared)
{
    int policy = SCHED_OTHER;
    if (jack_callbacks_promote_crew(shared)) {
        return;
    }
    pthread_getschedparam(jack_client_thread_id(shared->client), &policy, &(struct sched_param){0});
    if (policy == SCHED_OTHER) {
        log_line("real-time priority was refused, so other programs can hold up the sound");
        return;
    }
    crew_stop(shared->crew);
    log_line("only JACK's own thread was given real-time priority, so it does all the work");
}

bool jack_host_start(JackHost *host, const Session *session, Error *error)
{
    JackShared *shared = &host->shared;
    shared->client = host->client;
    shared->engine = session->engine;
    shared->crew = session->format.crew;
    host->played = session->format.outputs;
    shared->input_count = session->format.source_count;
    if (!register_ports(host, shared->inputs, (Naming){"in", JackPortIsInput, 0}, 0,
                        shared->input_count, error) ||
        !add_ports(host, &session->good_plan, session->output_count, error) ||
        !register_ports(host, shared->phones, (Naming){"phones", JackPortIsOutput, 0}, 0, EAR_COUNT,
                        error)) {
        return false;
    }
    if (!jack_callbacks_register(host->client, shared) || jack_activate(host->client) != 0) {
        return FAIL(error, "JACK would not start the client; see the server's messages");
    }
    promote_crew(shared);
    connect_outputs(host, &session->good_plan, session->output_count);
    return true;
}

bool jack_host_provide(JackHost *host, const Plan *plan, size_t output_count, Error *error)
{
    if (!add_ports(host, plan, output_count, error)) {
        return false;
    }
    connect_outputs(host, plan, output_count);
    return true;
}

int jack_host_descriptor(const JackHost *host)
{
    return host->shared.news_event;
}

bool jack_host_check(JackHost *host, Error *error)
{
    eventfd_t count = 0;
    eventfd_read(host->shared.news_event, &count);
    if (host->shared.has_lost_server) {
        return FAIL(error, "the JACK server has stopped; start it again, and then recintod");
    }
    const unsigned sample_rate = host->shared.sample_rate;
    if (sample_rate != host->first_sample_rate) {
        log_line("JACK has changed from %u to %u Hz; times and filters are off until recintod is "
                 "restarted",
                 host->first_sample_rate, sample_rate);
    }
    return true;
}

unsigned jack_host_period(const JackHost *host)
{
    return jack_get_buffer_size(host->client);
}

JackStatus jack_host_status(const JackHost *host)
{
    return (JackStatus){
        .sample_rate = host->shared.sample_rate,
        .period = jack_host_period(host),
        .xruns = host->shared.xruns,
        .load_percent = jack_cpu_load(host->client),
    };
}

uint64_t jack_host_frame_now(const JackHost *host)
{
    const JackShared *shared = &host->shared;
    const double frame = frame_clock_frame_at(&shared->clock, jack_callbacks_now(shared));
    /* The clock is no guide while JACK has stalled. */
    const double latest = (double)engine_report(shared->engine).frames + jack_host_period(host) +
                          longest_stall_seconds * host->first_sample_rate;
    return (uint64_t)llround(clamp(frame, 0, latest));
}

bool jack_host_is_connected(const JackHost *host, PortKind kind, size_t index)
{
    const JackShared *shared = &host->shared;
    if (kind == PORT_OUTPUT && !slice_has(host->played, index)) {
        return false;
    }
    index -= kind == PORT_OUTPUT ? host->played.first : 0;
    jack_port_t *const *const ports[] = {shared->inputs, shared->outputs.ports, shared->phones};
    return jack_port_connected(ports[kind][index]) > 0;
}
