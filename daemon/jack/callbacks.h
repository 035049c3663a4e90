/* What runs on JACK's threads, and the state it shares with the control thread. */
#pragma once

#include "daemon/jack/frame_clock.h"
#include "daemon/jack/ports.h"
#include "engine/realtime/engine.h"

typedef struct {
    jack_client_t *client;
    Ports ports;

    /* The process callback uses these three only while they are lent to it, and else plays silence.
     * So JACK, which may cancel its thread at any instruction, never does so inside the engine. */
    Engine *engine;
    ThreadPool *pool; /* NULL for none */
    FrameClock clock;
    atomic_bool is_attached;
    atomic_bool is_in_callback;

    atomic_bool is_freewheeling;
    atomic_uint xruns;
    atomic_uint sample_rate;
    atomic_bool has_lost_server;
    /* An eventfd, written when either of the last two changes, or any port or connection. */
    int event;
} JackShared;

bool jack_callbacks_register(JackShared *shared);

/* The crew gets the priority of the audio thread, or is stopped if only that one can have it. */
void jack_callbacks_attach(JackShared *shared, Engine *engine, ThreadPool *pool);

/* Returns once the process callback has left the engine. */
void jack_callbacks_detach(JackShared *shared);
