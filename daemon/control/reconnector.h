/* Keeps the daemon connected to its JACK server. It waits for a server that is not running, joins
 * the server when it starts or restarts, and follows its sample rate. */
#pragma once

#include "base/error.h"

typedef struct ControlState ControlState;

typedef struct {
    unsigned server_rate; /* This is the server's rate, even if no engine could be built for it. */
    double next_try;
    Error last_refusal; /* This is kept so that the same error is logged only once. */
    /* Counts how often the daemon has joined a server again. */
    unsigned count;
} Reconnector;

/* Does the work that is due. Returns the seconds until more is due. Call it sooner if the JACK host
 * signals an event. */
double reconnector_poll(ControlState *control);
