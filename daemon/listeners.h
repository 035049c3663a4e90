/* The UDP ports that the daemon listens on. */
#pragma once

#include "osc/udp.h"

enum {
    MAX_OSC_PORTS = 8
};

typedef struct {
    int sockets[MAX_OSC_PORTS];
    Endpoint endpoints[MAX_OSC_PORTS];
    size_t count;
} Listeners;

/* Adds one to a list that starts as all zeros. The error says what to do. */
bool listeners_add(Listeners *listeners, const char *host, unsigned port, Error *error);
void listeners_close(Listeners *listeners);
