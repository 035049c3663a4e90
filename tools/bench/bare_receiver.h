/* The bare receiver does the least that an OSC server can do, and is the baseline for the daemon's
 * CPU cost. It is a process that reads each packet from a loopback socket, decodes it with liblo,
 * and discards it. */
#pragma once

#include <sys/types.h>

#include "osc/udp.h"

/* A receiver is a process that takes OSC on its main thread, and answers /status. */
typedef struct {
    pid_t process;
    Endpoint endpoint;
} ReceiverProcess;

/* This function forks, so call it before any thread is started. */
bool bare_receiver_start(ReceiverProcess *receiver, Error *error);
void bare_receiver_stop(const ReceiverProcess *receiver);
