/* Keeps the daemon on its JACK server: waits for one that is not there, joins it when it comes, and
 * follows its sample rate. */
#pragma once

#include "base/error.h"

typedef struct ControlState ControlState;

typedef struct {
    unsigned server_rate; /* the server's, whether or not an engine could be built for it */
    double next_try;
    Error last_refusal; /* so that it is logged once */
    unsigned count;
} Reconnector;

/* Does what is due. Returns the seconds until more is, unless the host has news before. */
double reconnector_poll(ControlState *control);
