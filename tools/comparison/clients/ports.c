#include "tools/comparison/clients/ports.h"

#include <errno.h>
#include <jack/jack.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    PORT_NAME_SIZE = 32
};

typedef struct {
    jack_port_t *ports[MAX_PORTS];
    float *buffers[MAX_PORTS];
    size_t count;
} PortSet;

static jack_client_t *client;
static PortSet inputs;
static PortSet outputs;
static PortsProcess *client_process;

void exit_with_error(const char *reason)
{
    fprintf(stderr, "%s: %s\n", program_invocation_short_name, reason);
    ports_stop();
    exit(EXIT_FAILURE);
}

static float *const *fetch_buffers(PortSet *set, jack_nframes_t frames)
{
    for (size_t i = 0; i < set->count; i++) {
        set->buffers[i] = jack_port_get_buffer(set->ports[i], frames);
    }
    return set->buffers;
}

static int run_cycle(jack_nframes_t frames, void *unused)
{
    (void)unused;
    const float *const *heard = (const float *const *)fetch_buffers(&inputs, frames);
    client_process(heard, fetch_buffers(&outputs, frames), frames);
    return 0;
}

static void add_ports(PortSet *set, const char *prefix, unsigned long direction, size_t count)
{
    if (count > MAX_PORTS) {
        exit_with_error("too many ports");
    }
    for (; set->count < count; set->count++) {
        char name[PORT_NAME_SIZE];
        snprintf(name, sizeof name, "%s_%zu", prefix, set->count + 1);
        set->ports[set->count] =
            jack_port_register(client, name, JACK_DEFAULT_AUDIO_TYPE, direction, 0);
        if (set->ports[set->count] == NULL) {
            exit_with_error("JACK has no room for a port");
        }
    }
}

void ports_start(const char *name, size_t input_count, size_t output_count, PortsProcess *process)
{
    client = jack_client_open(name, JackNoStartServer | JackUseExactName, NULL);
    if (client == NULL) {
        exit_with_error("cannot join the JACK server");
    }
    add_ports(&inputs, "in", JackPortIsInput, input_count);
    add_ports(&outputs, "out", JackPortIsOutput, output_count);
    client_process = process;
    if (jack_set_process_callback(client, run_cycle, NULL) != 0 || jack_activate(client) != 0) {
        exit_with_error("JACK would not start the client");
    }
}

static void connect_ports(const char *source, const char *destination)
{
    if (jack_connect(client, source, destination) != 0) {
        fprintf(stderr, "from %s to %s\n", source, destination);
        exit_with_error("cannot connect");
    }
}

void ports_connect_input(size_t input, const char *source)
{
    connect_ports(source, jack_port_name(inputs.ports[input]));
}

void ports_connect_output(size_t output, const char *destination)
{
    connect_ports(jack_port_name(outputs.ports[output]), destination);
}

void ports_stop(void)
{
    if (client != NULL) {
        jack_client_close(client);
    }
    client = NULL;
}
