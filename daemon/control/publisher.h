/* News goes to subscribers and to OSCQuery's clients in rounds of 20 a second. Neither kind waits
 * for the other. */
#pragma once

#include "daemon/notify/subscribers.h"
#include "daemon/oscquery/clients.h"

/* All zeros but for the first three is a fresh one. */
typedef struct {
    Readings *readings;
    Subscribers *subscribers;
    Clients *clients;
    bool has_client_updates;
    double next_round, next_client_round, next_burst;
} Publisher;

/* Sends what is due. Returns the seconds until more is. */
double publisher_poll(Publisher *publisher);
