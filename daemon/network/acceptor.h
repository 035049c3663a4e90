/* Takes connections from listening sockets. With no descriptor to spare, a caller stays in the
 * queue and its socket stays readable, so whoever polls that has to rest, or it would spin. */
#pragma once

#include "osc/endpoint.h"

/* All zeros is ready. One thread's. */
typedef struct {
    double backoff_end;
    bool has_run_out; /* so that it is logged once */
} Acceptor;

/* Returns a socket that never blocks, or -1. */
int acceptor_accept(Acceptor *acceptor, int listener, Endpoint *remote);

/* How much longer the listening sockets are to be left alone; 0 if they are not. */
double acceptor_backoff_seconds(const Acceptor *acceptor);
