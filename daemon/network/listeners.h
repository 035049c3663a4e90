/* Opens the sockets on which the daemon listens for OSC. Each port has a UDP socket and a TCP
 * socket, at one or two addresses. */
#pragma once

#include "osc/endpoint.h"

enum {
    MAX_OSC_PORTS = 8,
    MAX_LISTENERS = 4 * MAX_OSC_PORTS,
};

typedef struct {
    int socket;
    int type; /* This is SOCK_DGRAM or SOCK_STREAM. */
    Endpoint endpoint;
    bool is_first_of_port;
} ListenSocket;

typedef struct {
    ListenSocket each[MAX_LISTENERS];
    size_t count;
} ListenSockets;

/* Works like endpoint_bind(), and then makes the socket listen. */
int tcp_listen(Endpoint *endpoint);

/* Adds a port to a list, which must be zeroed at first. If `host` is NULL, it listens on the IPv4
 * loopback address, and on the IPv6 one if that exists. Only UDP at the first address has to
 * succeed. The error tells the user what to do. */
bool listeners_add(ListenSockets *listeners, const char *host, unsigned port, Error *error);
void listeners_close(ListenSockets *listeners);
