/* The control thread's loop. It owns the sockets and the scene. */
#pragma once

#include "daemon/engine/session.h"
#include "daemon/jack_host.h"
#include "daemon/listeners.h"

typedef struct {
    Session *session;
    JackHost *host;
    const Listeners *listeners;
    const char *folder;
    int stop_signals; /* a signalfd */
} ControlSetup;

/* Returns true after a signal to stop, once the sound has faded out; false if it cannot go on. */
bool control_run(const ControlSetup *setup, Error *error);
