/* OSCQuery on the control thread: it takes the lines from the lobby, and gives each its turn.
 * However many there are, and whatever they ask, they get a part of a millisecond at a time. */
#pragma once

#include "daemon/oscquery/client.h"

/* All zeros has none. */
typedef struct {
    AcceptQueue *accept_queue; /* NULL with no web server */
    Replies *replies;
    QueryContext context;
    Client *each[MAX_WEB_CHANNELS];
    size_t count;
    /* Whose turn it is to be read, to be answered, and to get news. */
    size_t next_to_read, next_to_answer, next_to_notify;
    double next_piece_time;
} Clients;

/* From now on the network passes what is sent to a line's peer to it. clients_release() is safe
 * whatever the result. */
bool clients_init(Clients *clients, AcceptQueue *accept_queue, const Readings *readings,
                  Replies *replies, const char *name, Error *error);
void clients_release(Clients *clients);

/* For poll(): when it is readable, call clients_serve(). It is -1 with no web server. */
int clients_descriptor(const Clients *clients);
void clients_serve(Clients *clients, const Receiver *receiver);

/* One that has not had all of the last round goes on with that. */
void clients_begin_round(Clients *clients);

/* False if there is nothing more to send until the next round. */
bool clients_send_burst(Clients *clients);

/* Goes on with answers, and has the web thread send all that has been posted. Returns the seconds
 * until more is due. */
double clients_poll(Clients *clients);
