/* Addresses and ports, of IPv4 or IPv6. */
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

/* Someone at the other end, and the socket of ours that reaches them. */
typedef struct {
    int socket;
    Endpoint endpoint;
    /* 0 over UDP. Unlike a descriptor, the number of a TCP connection is never used again. */
    uint64_t connection;
} Peer;

/* Prefers IPv4 where a name has both. May block on a name server. */
bool endpoint_resolve(Endpoint *endpoint, const char *host, unsigned port, Error *error);

/* ::1, with the port of another. */
Endpoint endpoint_version6_loopback(const Endpoint *other);

socklen_t endpoint_size(const Endpoint *endpoint);
unsigned endpoint_port(const Endpoint *endpoint);
void endpoint_set_port(Endpoint *endpoint, unsigned port);
bool endpoint_equals(const Endpoint *first, const Endpoint *second);
/* 127.0.0.1 or ::1 */
bool endpoint_is_loopback(const Endpoint *endpoint);
/* 0.0.0.0 or :: */
bool endpoint_is_any(const Endpoint *endpoint);
void endpoint_describe_host(const Endpoint *endpoint, char text[INET6_ADDRSTRLEN]);
void endpoint_describe(const Endpoint *endpoint, char text[ENDPOINT_TEXT_SIZE]);

static inline bool peer_equals(const Peer *first, const Peer *second)
{
    return first->connection == second->connection &&
           endpoint_equals(&first->endpoint, &second->endpoint);
}

/* Returns a socket of that type that does not block, or -1 with errno set. Port 0 is any free one,
 * and is filled in. The address :: takes IPv4 too. */
int endpoint_bind(Endpoint *endpoint, int type);

/* Closes a socket that could not be set up, and keeps errno. Always -1. */
int socket_abandon(int socket);
