/* An OSC client that sends one request over UDP to a running daemon and reads the answers. */
#pragma once

#include "osc/packet.h"
#include "osc/udp.h"

typedef enum {
    CLIENT_DONE,
    /* The message was sent, as far as UDP can tell, but the wait for an answer timed out. */
    CLIENT_UNANSWERED,
    CLIENT_FAILED,
} ClientResult;

typedef void AnswerHandler(const Message *answer);

/* Resolves `destination`, which is HOST:PORT, HOST or PORT. NULL gives the default host and
 * port. */
bool client_find_daemon(Endpoint *endpoint, const char *destination, Error *error);

typedef struct {
    const Message *message;
    Timetag time; /* With TIMETAG_IMMEDIATELY, the message is sent without a bundle. */
    bool waits_for_loading;
    AnswerHandler *handler;
} ClientRequest;

/* Sends the request from a new socket. Returns that socket, or -1 on failure. */
int client_send(const Endpoint *endpoint, const ClientRequest *request, Error *error);

/* Call this after client_send(). It passes each answer to the request's handler until the daemon
 * has handled the message and, if `waits_for_loading` is set, has finished loading what the message
 * named. An /error from the daemon is a failure. This function closes the socket. */
ClientResult client_await(int socket, const Endpoint *endpoint, const ClientRequest *request,
                          Error *error);
