/* Packets in and messages out, over UDP and TCP. It belongs to the control thread, and never waits.
 */
#pragma once

#include <poll.h>

#include "daemon/network/acceptor.h"
#include "daemon/network/connection.h"
#include "daemon/network/listeners.h"
#include "osc/subnet.h"
#include "osc/udp.h"

#define OUTSIDE_ALLOWED "the sender is outside --allow"
#define NOT_READING "it does not read its answers (the connection is closed)"

enum {
    MAX_CONNECTIONS = 32,
    MAX_SUBNETS = 32,
    MAX_NETWORK_SOCKETS = MAX_LISTENERS + MAX_CONNECTIONS,
};

typedef struct {
    const char *host; /* NULL for loopback */
    unsigned ports[MAX_OSC_PORTS];
    size_t port_count;
    Subnet allowed[MAX_SUBNETS]; /* with none, all are */
    size_t allowed_count;
} NetworkOptions;

/* Takes what is sent to a peer whose connection is not one of ours, but the web server's. */
typedef struct {
    bool (*reaches)(void *context, const Peer *peer);
    bool (*send)(void *context, const Peer *peer, const unsigned char *packet, size_t size);
    void *context; /* NULL for none */
} Forwarder;

/* All zeros is closed. */
typedef struct {
    const NetworkOptions *options;
    Listeners listeners;
    Acceptor acceptor;
    Connection *connections[MAX_CONNECTIONS]; /* the oldest first */
    size_t connection_count;
    uint64_t last_connection_id;
    Forwarder forwarder;

    unsigned long refused_count; /* packets and connections from outside --allow */
    unsigned long unsent_count;
    Datagram incoming[DATAGRAMS_AT_ONCE];
    _Alignas(uint64_t) unsigned char outgoing[MAX_PACKET_SIZE];
} Network;

/* Whether --allow lets that host in. */
bool network_allows(const NetworkOptions *options, const Endpoint *endpoint);

/* Keeps `options`. network_close() is safe whatever the result. */
bool network_open(Network *network, const NetworkOptions *options, Error *error);
void network_close(Network *network);

/* Sends what it can of what is queued, closes the connections that have ended, and fills in up to
 * MAX_NETWORK_SOCKETS for poll(). Returns how many. */
size_t network_prepare(Network *network, const Receiver *receiver, struct pollfd *watched);

/* After that poll(). No sender gets more than a moment, however much it has sent. */
void network_serve(Network *network, const Receiver *receiver, const struct pollfd *watched);

/* What cannot leave is dropped, and counted. */
void network_send(Network *network, const Peer *peer, const Message *message);

/* False once its TCP connection has ended. */
bool network_reaches(const Network *network, const Peer *peer);

/* UDP packets that came faster than they were read. */
unsigned long network_lost_count(const Network *network);
