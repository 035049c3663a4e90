/* The sockets that the daemon listens on: for each port UDP and TCP, at one address or two. */
#pragma once

#include "osc/endpoint.h"

enum {
    MAX_OSC_PORTS = 8,
    MAX_LISTENERS = 4 * MAX_OSC_PORTS,
};

typedef struct {
    int socket;
    int type; /* SOCK_DGRAM or SOCK_STREAM */
    Endpoint endpoint;
    bool is_first_of_port;
} ListenSocket;

typedef struct {
    ListenSocket each[MAX_LISTENERS];
    size_t count;
} Listeners;

/* As endpoint_bind(), and has the socket listen. */
int tcp_listen(Endpoint *endpoint);

/* Adds a port to a list that starts as all zeros. With no host it is on the loopback of IPv4, and
 * of IPv6 where there is one. Only UDP at the first address has to succeed; the error says what to
 * do. */
bool listeners_add(Listeners *listeners, const char *host, unsigned port, Error *error);
void listeners_close(Listeners *listeners);
