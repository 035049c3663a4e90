/* What runs on JACK's threads, and the state it shares with the control thread. */
#pragma once

#include <jack/jack.h>
#include <stdatomic.h>

#include "daemon/engine/engine.h"
#include "daemon/frame_clock.h"

/* Ports are only ever added: the control thread registers them, then raises the count. */
typedef struct {
    jack_port_t *ports[MAX_OUTPUTS];
    atomic_size_t count;
} PortList;

typedef struct {
    /* Fixed before the client is activated. */
    jack_client_t *client;
    Engine *engine;
    Crew *crew; /* NULL for none */
    size_t input_count;
    jack_port_t *inputs[MAX_SOURCES];
    jack_port_t *phones[EAR_COUNT];

    PortList outputs;
    PortList ambisonic_inputs;
    PortList ambisonic_outputs;

    FrameClock clock;
    atomic_bool is_freewheeling;
    atomic_uint xruns;
    atomic_uint sample_rate;
    atomic_bool has_lost_server;
    int news_event; /* an eventfd, written when either of the last two changes */
} JackShared;

/* The time, as `clock` takes it. */
REALTIME double jack_callbacks_now(const JackShared *shared);

bool jack_callbacks_register(jack_client_t *client, JackShared *shared);

/* Gives the crew the priority of the audio thread. False if that is refused. */
bool jack_callbacks_promote_crew(const JackShared *shared);
