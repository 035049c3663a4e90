/* Sends the answers to /dump, a few messages at a time. */
#pragma once

#include "daemon/notify/readings.h"

enum {
    MAX_DUMPS = 8
};

/* A zeroed struct has no dumps in progress. */
typedef struct {
    struct Dump {
        Peer receiver;
        Target cursor;
        size_t sent_count;
    } each[MAX_DUMPS];
    size_t count;
    double next_burst;
} Dumps;

/* If the receiver is already getting a dump, that dump starts again. */
bool dumps_start(Dumps *dumps, const Peer *receiver, Error *error);

/* Sends the messages that are due. Returns the seconds until more are due. */
double dumps_poll(Dumps *dumps, const Readings *readings, Network *network);
