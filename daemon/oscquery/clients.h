/* Runs OSCQuery on the control thread. It takes web channels from the accept queue and serves their
 * clients in turn (round robin). However many clients there are, and whatever they ask, together
 * they get a fraction of a millisecond at a time. */
#pragma once

#include "daemon/oscquery/client.h"

/* A zeroed struct has no clients. */
typedef struct {
    AcceptQueue *accept_queue; /* This is NULL if there is no web server. */
    Replies *replies;
    QueryContext context;
    Client *each[MAX_WEB_CHANNELS];
    size_t count;
    /* These track whose turn it is to be read, to be answered, and to be notified. */
    size_t next_to_read, next_to_answer, next_to_notify;
    double next_piece_time;
} Clients;

/* After this call, the network forwards each message for the peer of a web channel to that channel.
 * It is safe to call clients_release() whatever the result. */
bool clients_init(Clients *clients, AcceptQueue *accept_queue, const Readings *readings,
                  Replies *replies, const char *name, Error *error);
void clients_release(Clients *clients);

/* Returns a descriptor for poll(), or -1 if there is no web server. When it is readable, call
 * clients_serve(). */
int clients_descriptor(const Clients *clients);
void clients_serve(Clients *clients, const Receiver *receiver);

/* A client that has not received all of the previous round continues with that round. */
void clients_begin_round(Clients *clients);

/* Returns false if there is nothing more to send until the next round. */
bool clients_send_burst(Clients *clients);

/* Continues the answers to HTTP requests, and wakes the web thread to send all that has been
 * posted. Returns the seconds until more work is due. */
double clients_poll(Clients *clients);
