/* One client over TCP. Nothing here waits: what it does not read piles up, to a limit. */
#pragma once

#include "osc/endpoint.h"
#include "osc/framing.h"

enum {
    MAX_UNSENT_MEBIBYTES = 4
};

/* Where what comes in goes. */
typedef struct {
    void (*on_packet)(void *context, const unsigned char *data, size_t size, const Peer *sender);
    /* For the log only: that peer is not to be answered. */
    void (*on_refusal)(void *context, const Peer *peer, const char *reason);
    /* A UDP packet to that peer has bounced. */
    void (*on_bounce)(void *context, const Peer *peer);
    void *context;
} Receiver;

typedef struct {
    Peer peer;
    bool has_sent_packet; /* a whole packet */
    bool has_ended;
    bool has_stalled; /* which ended it */
    unsigned char *unsent;
    size_t unsent_size, unsent_capacity;
    Deframer deframer;
} Connection;

/* Takes the peer's socket, and closes it when out of memory, which gives NULL. */
Connection *connection_create(Peer peer);
void connection_destroy(Connection *connection);

/* Reads a few kilobytes. False if that was all. */
bool connection_read(Connection *connection, const Receiver *receiver);

/* Queues it, framed as the client's own packets are. False if that ends the connection. */
bool connection_send(Connection *connection, const unsigned char *packet, size_t size);
void connection_flush(Connection *connection);
