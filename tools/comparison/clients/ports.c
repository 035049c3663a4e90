#include "tools/comparison/clients/ports.h"

#include <errno.h>
#include <jack/jack.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    PORT_NAME_SIZE = 32
};

typedef struct {
    jack_port_t *ports[MOST_PORTS];
    float *buffers[MOST_PORTS];
    size_t count;
} Side;

static jack_client_t *client;
static Side inputs;
static Side outputs;
static PortsProcess *own_process;

void give_up(const char *reason)
{
    fprintf(stderr, "%s: %s\n", program_invocation_short_name, reason);
    ports_stop();
    exit(EXIT_FAILURE);
}

static float *const *fetch(Side *side, jack_nframes_t frames)
{
    for (size_t i = 0; i < side->count; i++) {
        side->buffers[i] = jack_port_get_buffer(side->ports[i], frames);
    }
    return side->buffers;
}

static int run_cycle(jack_nframes_t frames, void *unused)
{
    (void)unused;
    const float *const *heard = (const float *const *)fetch(&inputs, frames);
    own_process(heard, fetch(&outputs, frames), frames);
    return 0;
}

static void add_ports(Side *side, const char *prefix, unsigned long direction, size_t count)
{
    if (count > MOST_PORTS) {
        give_up("too many ports");
    }
    for (; side->count < count; side->count++) {
        char name[PORT_NAME_SIZE];
        snprintf(name, sizeof name, "%s_%zu", prefix, side->count + 1);
        side->ports[side->count] =
            jack_port_register(client, name, JACK_DEFAULT_AUDIO_TYPE, direction, 0);
        if (side->ports[side->count] == NULL) {
            give_up("JACK has no room for a port");
        }
    }
}

void ports_start(const char *name, size_t input_count, size_t output_count, PortsProcess *process)
{
    client = jack_client_open(name, JackNoStartServer | JackUseExactName, NULL);
    if (client == NULL) {
        give_up("cannot join the JACK server");
    }
    add_ports(&inputs, "in", JackPortIsInput, input_count);
    add_ports(&outputs, "out", JackPortIsOutput, output_count);
    own_process = process;
    if (jack_set_process_callback(client, run_cycle, NULL) != 0 || jack_activate(client) != 0) {
        give_up("JACK would not start the client");
    }
}

static void connect_ports(const char *source, const char *destination)
{
    if (jack_connect(client, source, destination) != 0) {
        fprintf(stderr, "from %s to %s\n", source, destination);
        give_up("cannot connect");
    }
}

void ports_listen_to(size_t input, const char *source)
{
    connect_ports(source, jack_port_name(inputs.ports[input]));
}

void ports_play_to(size_t output, const char *destination)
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
