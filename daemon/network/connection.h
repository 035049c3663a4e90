/* Handles one OSC client over TCP. Nothing here blocks. Data that the client does not read is
 * queued, up to a limit. */
#pragma once

#include "osc/endpoint.h"
#include "osc/framing.h"

enum {
    MAX_UNSENT_MEBIBYTES = 4
};

/* Holds the callbacks that receive packets and other events from the network. */
typedef struct {
    void (*on_packet)(void *context, const unsigned char *data, size_t size, const Peer *sender);
    /* Reports a refusal for the log only. The peer must not be answered. */
    void (*on_refusal)(void *context, const Peer *peer, const char *reason);
    /* Reports that a UDP packet to the peer has bounced. */
    void (*on_bounce)(void *context, const Peer *peer);
    void *context;
} Receiver;

typedef struct {
    Peer peer;
    bool has_sent_packet; /* The client has sent at least one whole packet. */
    bool has_ended;
    bool has_stalled; /* The connection has ended because no more data could be queued. */
    unsigned char *unsent;
    size_t unsent_size, unsent_capacity;
    Deframer deframer;
} Connection;

/* Takes ownership of the peer's socket. When out of memory, it closes the socket and returns
 * NULL. */
Connection *connection_create(Peer peer);
void connection_destroy(Connection *connection);

/* Reads a few kilobytes. Returns false if there is no more to read. */
bool connection_read(Connection *connection, const Receiver *receiver);

/* Queues the packet, with the same framing that the client uses. Returns false if the queue is
 * full, which ends the connection. */
bool connection_send(Connection *connection, const unsigned char *packet, size_t size);
void connection_flush(Connection *connection);
