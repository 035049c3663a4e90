/* One exchange with a running daemon. */
#pragma once

#include "osc/packet.h"
#include "osc/udp.h"

typedef enum {
    CLIENT_DONE,
    CLIENT_UNANSWERED, /* sent, as far as UDP can tell */
    CLIENT_FAILED,
} ClientResult;

typedef void AnswerHandler(const Message *answer);

/* `destination` is HOST:PORT, HOST or PORT; NULL is the default. */
bool client_find_daemon(Endpoint *endpoint, const char *destination, Error *error);

typedef struct {
    const Message *message;
    Timetag time; /* TIMETAG_IMMEDIATELY sends it with no bundle */
    bool waits_for_loading;
    AnswerHandler *handler;
} ClientRequest;

/* Returns the socket that it was sent from, or -1. */
int client_send(const Endpoint *endpoint, const ClientRequest *request, Error *error);

/* Then passes on each answer, until the daemon has dealt with the message and, if asked, has
 * finished loading what it named. An /error from the daemon is a failure. Closes the socket. */
ClientResult client_await(int socket, const Endpoint *endpoint, const ClientRequest *request,
                          Error *error);
