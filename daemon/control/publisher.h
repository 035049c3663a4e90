/* Sends notifications to OSC subscribers and to OSCQuery clients, in 20 rounds a second. Neither
 * kind of receiver waits for the other. */
#pragma once

#include "daemon/notify/subscribers.h"
#include "daemon/oscquery/clients.h"

/* To initialise this struct, fill in the first three fields and zero the rest. */
typedef struct {
    Readings *readings;
    Subscribers *subscribers;
    Clients *clients;
    bool has_client_updates;
    double next_round, next_client_round, next_burst;
} Publisher;

/* Sends the notifications that are due. Returns the seconds until more are due. */
double publisher_poll(Publisher *publisher);
