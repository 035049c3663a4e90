/* Remembers the connections of one of the daemon's JACK ports, whoever made them. They are made
 * again after the server has restarted, or when the port at the other end comes back. */
#pragma once

#include <jack/jack.h>
#include <stdbool.h>

#include "daemon/jack/port_fade.h"

typedef struct PortConnection PortConnection;

/* A zeroed struct has no connections. When out of memory, a connection is neither made nor
 * remembered. */
typedef struct {
    PortConnection *first;
    /* The fade-out ends by this time. It is 0 unless the port is fading out. */
    double fading_until;
} PortConnections;

typedef struct {
    jack_client_t *client;
    jack_port_t *port;
    PortFades *fades;
    size_t index;    /* This is the port's index in `fades`. */
    bool is_audible; /* A port that is not audible needs no fade. */
} OwnPort;

/* Holds the result of reconciling. If `is_undecided` or `is_fading` is set, reconcile again
 * soon. */
typedef struct {
    size_t made_count; /* Counts the connections that were made after waiting for their ports. */
    size_t waiting_count;
    bool is_undecided; /* A connection has just disappeared, and it is too early to say why. */
    bool is_fading;    /* A port is fading out before its connections are changed. */
} ConnectionStatus;

/* Asks port_connections_reconcile() to connect the port to `peer` as soon as `peer` exists, and
 * whenever it comes back. Returns false if `peer` does not exist now. */
bool port_connections_add(PortConnections *connections, OwnPort own, const char *peer);

/* Asks port_connections_reconcile() to disconnect `peer` and to forget the connection. */
void port_connections_remove(PortConnections *connections, OwnPort own, const char *peer);

/* Finds out what other programs have connected and disconnected, and makes the changes that are
 * due. Adds its results to `status`. */
void port_connections_reconcile(PortConnections *connections, OwnPort own, double now,
                                ConnectionStatus *status);

/* Marks the connections as waiting. Call this when the server has stopped. */
void port_connections_suspend(PortConnections *connections);

void port_connections_release(PortConnections *connections);
