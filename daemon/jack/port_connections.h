/* The connections of one of our ports, whoever made them, remembered so that they can be made
 * again: after the server has been away, or when the port at the other end comes back. */
#pragma once

#include <jack/jack.h>
#include <stdbool.h>

#include "daemon/jack/port_fade.h"

typedef struct PortConnection PortConnection;

/* All zeros has none. Without the memory for it, a connection is neither made nor remembered. */
typedef struct {
    PortConnection *first;
    double fading_until; /* at the latest; 0 unless the port is being faded out */
} PortConnections;

typedef struct {
    jack_client_t *client;
    jack_port_t *port;
    PortFades *fades;
    size_t index;    /* of its valve */
    bool is_audible; /* or else it needs no fade */
} OwnPort;

/* What a review has found. After either of the last two, another is needed soon. */
typedef struct {
    size_t made_count; /* of those that had to wait for their ports */
    size_t waiting_count;
    bool is_undecided; /* a connection has just gone, and it is too early to say why */
    bool is_fading;    /* a port, before its connections are changed */
} ConnectionStatus;

/* Has the reviews connect the port to `peer` as soon as that is there, and whenever it comes back.
 * False if it is not there now. */
bool port_connections_add(PortConnections *connections, OwnPort own, const char *peer);

/* Has them disconnect it, and forget. */
void port_connections_remove(PortConnections *connections, OwnPort own, const char *peer);

/* Learns what others have connected and disconnected, and makes the changes that are due. Adds to
 * `review`. */
void port_connections_reconcile(PortConnections *connections, OwnPort own, double now,
                                ConnectionStatus *status);

/* The server has gone: all of them wait from now on. */
void port_connections_suspend(PortConnections *connections);

void port_connections_release(PortConnections *connections);
