/* Receives OSC packets and sends OSC messages, over UDP and TCP. The network belongs to the control
 * thread, and never blocks. */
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
    const char *host; /* NULL means the loopback address. */
    unsigned ports[MAX_OSC_PORTS];
    size_t port_count;
    Subnet allowed[MAX_SUBNETS]; /* If the list is empty, every sender is allowed. */
    size_t allowed_count;
} NetworkOptions;

/* Forwards the packets for a peer whose connection belongs to the web server. */
typedef struct {
    bool (*reaches)(void *context, const Peer *peer);
    bool (*send)(void *context, const Peer *peer, const unsigned char *packet, size_t size);
    void *context; /* This is NULL if there is no forwarder. */
} Forwarder;

/* A zeroed struct is closed. */
typedef struct {
    const NetworkOptions *options;
    ListenSockets listeners;
    Acceptor acceptor;
    Connection *connections[MAX_CONNECTIONS]; /* The oldest connection comes first. */
    size_t connection_count;
    uint64_t last_connection_id;
    Forwarder forwarder;

    unsigned long refused_count; /* Counts the packets and connections from outside --allow. */
    unsigned long unsent_count;
    Datagram incoming[DATAGRAMS_AT_ONCE];
    _Alignas(uint64_t) unsigned char outgoing[MAX_PACKET_SIZE];
} Network;

/* Returns true if --allow admits the endpoint's host. */
bool network_allows(const NetworkOptions *options, const Endpoint *endpoint);

/* Keeps a pointer to `options`. It is safe to call network_close() whatever the result. */
bool network_open(Network *network, const NetworkOptions *options, Error *error);
void network_close(Network *network);

/* Sends as much queued data as possible, and closes the connections that have ended. Then fills in
 * up to MAX_NETWORK_SOCKETS entries of `watched` for poll(), and returns their number. */
size_t network_prepare(Network *network, const Receiver *receiver, struct pollfd *watched);

/* Call this after the poll() that network_prepare() prepared. Each socket is read only for a short
 * time, however much data is waiting. */
void network_serve(Network *network, const Receiver *receiver, const struct pollfd *watched);

/* A message that cannot be sent is dropped, and counted in `unsent_count`. */
void network_send(Network *network, const Peer *peer, const Message *message);

/* Returns false once the peer's TCP connection has ended. */
bool network_reaches(const Network *network, const Peer *peer);

/* Returns how many UDP packets were dropped because they came faster than they were read. */
unsigned long network_lost_count(const Network *network);
