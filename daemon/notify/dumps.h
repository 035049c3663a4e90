/* The answers to /dump that are on their way. */
#pragma once

#include "daemon/notify/readings.h"

enum {
    MAX_DUMPS = 8
};

/* All zeros has none. */
typedef struct {
    struct Dump {
        Peer receiver;
        Target cursor;
        size_t sent_count;
    } each[MAX_DUMPS];
    size_t count;
    double next_burst;
} Dumps;

/* One that the receiver is already getting starts again. */
bool dumps_start(Dumps *dumps, const Peer *receiver, Error *error);

/* Sends what is due. Returns the seconds until more is. */
double dumps_poll(Dumps *dumps, const Readings *readings, Network *network);
