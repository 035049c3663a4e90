/* The least that an OSC server can do, as a floor for the daemon's cost: a process that reads each
 * packet from a loopback socket, has liblo decode it, and throws it away. */
#pragma once

#include <sys/types.h>

#include "osc/udp.h"

/* A process that takes OSC on its main thread, and answers /status. */
typedef struct {
    pid_t process;
    Endpoint endpoint;
} Receiver;

/* Forks, so call it before there are threads. */
bool bare_receiver_start(Receiver *receiver, Error *error);
void bare_receiver_stop(const Receiver *receiver);
