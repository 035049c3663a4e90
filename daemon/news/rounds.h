/* News goes to subscribers and to OSCQuery's clients in rounds of 20 a second. Each round has its
 * own peaks, and the next waits for it, so that no meter misses one. */
#pragma once

#include "daemon/news/subscribers.h"
#include "daemon/query/clients.h"

/* All zeros but for the first three is a fresh one. */
typedef struct {
    Gauges *gauges;
    Subscribers *subscribers;
    Clients *clients;
    bool is_in_round;
    double next_round, next_burst;
} Rounds;

/* Sends what is due. Returns the seconds until more is. */
double rounds_tend(Rounds *rounds);
