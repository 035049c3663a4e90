/* One exchange with a running daemon. */
#pragma once

#include "osc/udp.h"

typedef enum {
    EXCHANGE_DONE,
    EXCHANGE_UNANSWERED, /* sent, as far as UDP can tell */
    EXCHANGE_FAILED,
} Exchange;

typedef void AnswerHandler(const Message *answer);

/* `destination` is HOST:PORT, HOST or PORT; NULL is the default. */
bool client_find_daemon(Endpoint *endpoint, const char *destination, Error *error);

/* Sends the message and passes on each answer, until the daemon has dealt with it and, if asked,
 * has finished loading what it named. An /error from the daemon is a failure. */
Exchange client_exchange(const Endpoint *endpoint, const Message *message, bool waits_for_loading,
                         AnswerHandler *handler, Error *error);
