/* Holds the callbacks that run on JACK's threads, and the state that they share with the control
 * thread. */
#pragma once

#include "daemon/jack/frame_clock.h"
#include "daemon/jack/ports.h"
#include "engine/realtime/engine.h"

typedef struct {
    jack_client_t *client;
    Ports ports;

    /* The process callback uses these three fields only while the engine is attached, and otherwise
     * plays silence. JACK may cancel its thread at any instruction, and this ensures that it never
     * does so inside the engine. */
    Engine *engine;
    ThreadPool *pool; /* This is NULL if there is no thread pool. */
    FrameClock clock;
    atomic_bool is_attached;
    atomic_bool is_in_callback;

    atomic_bool is_freewheeling;
    atomic_uint xruns;
    atomic_uint sample_rate;
    atomic_bool has_lost_server;
    /* This event descriptor is signalled when `sample_rate` or `has_lost_server` changes, and when
     * any port or connection changes. */
    int event;
} JackShared;

bool jack_callbacks_register(JackShared *shared);

/* Lets the process callback run the engine. The thread pool gets the priority of the audio thread.
 * If only the audio thread can have real-time priority, the pool is stopped. */
void jack_callbacks_attach(JackShared *shared, Engine *engine, ThreadPool *pool);

/* Takes the engine away from the process callback. Returns once the callback has left the
 * engine. */
void jack_callbacks_detach(JackShared *shared);
