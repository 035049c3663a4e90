/* UDP sockets. None of them blocks. */
#pragma once

#include <netinet/in.h>
#include <sys/socket.h>

#include "base/error.h"
#include "osc/message.h"

#define DEFAULT_OSC_HOST "127.0.0.1"

enum {
    DEFAULT_OSC_PORT = 4001,
    HIGHEST_PORT = 65535,
    ENDPOINT_TEXT_SIZE = 80,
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
} Peer;

/* Prefers IPv4 where a name has both. May block on a name server. */
bool endpoint_resolve(Endpoint *endpoint, const char *host, unsigned port, Error *error);

unsigned endpoint_port(const Endpoint *endpoint);
void endpoint_set_port(Endpoint *endpoint, unsigned port);
bool endpoint_equals(const Endpoint *first, const Endpoint *second);
void endpoint_describe(const Endpoint *endpoint, char text[ENDPOINT_TEXT_SIZE]);

/* Both return the socket, or -1 with errno set. Port 0 is any free one, and is filled in. */
int udp_listen(Endpoint *endpoint);
int udp_connect(const Endpoint *endpoint);

/* `buffer` has MAX_PACKET_SIZE. Returns the packet's size, or -1 with errno set. */
ssize_t udp_receive(int socket, unsigned char *buffer, Peer *sender);

/* True if packets have come in faster than they were read, and the kernel has dropped some. */
bool udp_has_overflowed(int socket);

/* False, with errno set, if the message could not leave. */
bool udp_send(const Peer *peer, const Message *message);
