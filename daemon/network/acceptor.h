/* Accepts TCP connections from listening sockets. When no file descriptor is free, a new connection
 * stays in the queue and the listening socket stays readable. The thread that polls the socket must
 * then back off, or it would spin. */
#pragma once

#include "osc/endpoint.h"

/* A zeroed struct is ready for use. Only one thread may use it. */
typedef struct {
    double backoff_end;
    bool has_run_out; /* This is kept so that a shortage is logged only once. */
} Acceptor;

/* Returns a non-blocking socket, or -1. */
int acceptor_accept(Acceptor *acceptor, int listener, Endpoint *remote);

/* Returns how much longer the listening sockets should not be polled, or 0 if they may be polled
 * now. */
double acceptor_backoff_seconds(const Acceptor *acceptor);
