/* An endpoint is an IPv4 or IPv6 address with a port. */
#pragma once

#include <netinet/in.h>
#include <stdint.h>
#include <sys/socket.h>

#include "base/error.h"

#define DEFAULT_OSC_HOST "127.0.0.1"

enum {
    DEFAULT_OSC_PORT = 4001,
    HIGHEST_PORT = 65535,
    ENDPOINT_TEXT_SIZE = 80,
    /* In the IPv6 address ::ffff:a.b.c.d, the IPv4 address begins at this byte. */
    MAPPED_VERSION4_OFFSET = 12,
};

typedef union {
    struct sockaddr any;
    struct sockaddr_in version4;
    struct sockaddr_in6 version6;
} Endpoint;

/* A peer is a remote endpoint, together with our socket that reaches it. */
typedef struct {
    int socket;
    Endpoint endpoint;
    /* This is 0 for UDP. Unlike a descriptor, the number of a TCP connection is never reused. */
    uint64_t connection;
} Peer;

/* Looks up a host name, and prefers IPv4 if the name has both kinds of address. This may block
 * while it waits for a name server. */
bool endpoint_resolve(Endpoint *endpoint, const char *host, unsigned port, Error *error);

/* Returns the address ::1 with the port of `other`. */
Endpoint endpoint_version6_loopback(const Endpoint *other);

socklen_t endpoint_size(const Endpoint *endpoint);
unsigned endpoint_port(const Endpoint *endpoint);
void endpoint_set_port(Endpoint *endpoint, unsigned port);
bool endpoint_equals(const Endpoint *first, const Endpoint *second);
/* Returns whether the address is 127.0.0.1 or ::1. */
bool endpoint_is_loopback(const Endpoint *endpoint);
/* Returns whether the address is 0.0.0.0 or ::. */
bool endpoint_is_any(const Endpoint *endpoint);
void endpoint_describe_host(const Endpoint *endpoint, char text[INET6_ADDRSTRLEN]);
void endpoint_describe(const Endpoint *endpoint, char text[ENDPOINT_TEXT_SIZE]);

static inline bool peer_equals(const Peer *first, const Peer *second)
{
    return first->connection == second->connection &&
           endpoint_equals(&first->endpoint, &second->endpoint);
}

/* Returns a bound, non-blocking socket of that type, or -1 with errno set. Port 0 means any free
 * port, and the chosen port is written to `endpoint`. The address :: accepts IPv4 too. */
int endpoint_bind(Endpoint *endpoint, int type);

/* Closes a socket that could not be set up, and preserves errno. Always returns -1. */
int socket_close_on_error(int socket);
