/* This is the demo for tools/run. It is a JACK client that plays three synthesised instruments into
 * recintod's first inputs. Like any controller, it moves two of them over OSC. Source 1 is left for
 * the user to move.
 *
 * Usage: recinto-demo CLIENT HOST PORT */
#include <jack/jack.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>

#include "base/log.h"
#include "base/os/clock.h"
#include "config/show/command_line.h"
#include "osc/udp.h"
#include "tools/demo/ensemble.h"

enum {
    MOVES_PER_SECOND = 50,
    PORT_NAME_SIZE = 128,
};

typedef struct {
    jack_client_t *client;
    jack_port_t *ports[INSTRUMENT_COUNT];
    Ensemble ensemble;
} Demo;

static atomic_bool should_stop;

static void stop_on_signal(int signal_number)
{
    (void)signal_number;
    should_stop = true;
}

static void stop_on_shutdown(void *argument)
{
    (void)argument;
    should_stop = true;
}

REALTIME static int process(jack_nframes_t frames, void *argument)
{
    Demo *demo = argument;
    float *outputs[INSTRUMENT_COUNT];
    for (size_t i = 0; i < INSTRUMENT_COUNT; i++) {
        outputs[i] = jack_port_get_buffer(demo->ports[i], frames);
    }
    ensemble_play(&demo->ensemble, outputs, frames);
    return 0;
}

static bool start_ensemble(Demo *demo, Error *error)
{
    demo->client = jack_client_open("recinto-demo", JackNoStartServer, NULL);
    if (demo->client == NULL) {
        return FAIL(error, "cannot join the JACK server");
    }
    demo->ensemble = (Ensemble){.sample_rate = jack_get_sample_rate(demo->client)};
    for (size_t i = 0; i < INSTRUMENT_COUNT; i++) {
        demo->ports[i] = jack_port_register(demo->client, instruments[i].name,
                                            JACK_DEFAULT_AUDIO_TYPE, JackPortIsOutput, 0);
        if (demo->ports[i] == NULL) {
            return FAIL(error, "JACK has no room for the demo's ports");
        }
    }
    jack_on_shutdown(demo->client, stop_on_shutdown, NULL);
    if (jack_set_process_callback(demo->client, process, demo) != 0 ||
        jack_activate(demo->client) != 0) {
        return FAIL(error, "JACK would not start the demo");
    }
    return true;
}

/* Returns how many instruments have an input to play into. */
static size_t connect_ensemble(const Demo *demo, const char *daemon_name)
{
    size_t count = 0;
    for (; count < INSTRUMENT_COUNT; count++) {
        char input[PORT_NAME_SIZE];
        snprintf(input, sizeof input, "%s:in_%zu", daemon_name, count + 1);
        if (jack_port_by_name(demo->client, input) == NULL ||
            jack_connect(demo->client, jack_port_name(demo->ports[count]), input) != 0) {
            break;
        }
    }
    return count;
}

static void move(const Peer *daemon, size_t index, double seconds)
{
    char address[ADDRESS_SIZE];
    snprintf(address, sizeof address, "/source/%zu/aed", index + 1);
    const Polar position = instrument_position(&instruments[index], seconds);
    Message message = {.address = address};
    message_add(&message, number_argument(ARGUMENT_FLOAT, position.azimuth_deg));
    message_add(&message, number_argument(ARGUMENT_FLOAT, position.elevation_deg));
    message_add(&message, number_argument(ARGUMENT_FLOAT, position.distance));
    udp_send(daemon, &message);
}

static bool run(Demo *demo, char **arguments, Error *error)
{
    unsigned port = 0;
    Peer daemon;
    if (!option_to_integer("PORT", arguments[3], 1, HIGHEST_PORT, &port, error) ||
        !endpoint_resolve(&daemon.endpoint, arguments[2], port, error) ||
        !start_ensemble(demo, error)) {
        return false;
    }
    daemon.socket = udp_connect(&daemon.endpoint);
    const size_t playing = connect_ensemble(demo, arguments[1]);
    if (daemon.socket < 0 || playing == 0) {
        return FAIL(error, "cannot reach recintod as '%s'", arguments[1]);
    }
    const double start_time = clock_seconds(CLOCK_MONOTONIC);
    while (!should_stop) {
        for (size_t i = 1; i < playing; i++) {
            move(&daemon, i, clock_seconds(CLOCK_MONOTONIC) - start_time);
        }
        clock_sleep(1.0 / MOVES_PER_SECOND);
    }
    return true;
}

int main(int count, char **arguments)
{
    if (count != 4) {
        log_line("usage: recinto-demo CLIENT HOST PORT");
        return EXIT_USAGE;
    }
    const struct sigaction stop = {.sa_handler = stop_on_signal, .sa_flags = SA_RESTART};
    sigaction(SIGINT, &stop, NULL);
    sigaction(SIGTERM, &stop, NULL);
    Demo demo = {0};
    Error error;
    const int status = exit_status(run(&demo, arguments, &error), &error);
    if (demo.client != NULL) {
        jack_client_close(demo.client);
    }
    return status;
}
