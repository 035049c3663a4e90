#include "osc/udp.h"

#include <errno.h>
#include <linux/sock_diag.h>
#include <netdb.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "osc/packet.h"

enum {
    /* Rides out a burst of messages. The kernel grants no more than net.core.rmem_max. */
    RECEIVE_BUFFER_BYTES = 4 * 1024 * 1024
};

static bool is_version6(const Endpoint *endpoint)
{
    return endpoint->any.sa_family == AF_INET6;
}

static socklen_t size_of(const Endpoint *endpoint)
{
    return is_version6(endpoint) ? sizeof endpoint->version6 : sizeof endpoint->version4;
}

bool endpoint_resolve(Endpoint *endpoint, const char *host, unsigned port, Error *error)
{
    const struct addrinfo hints = {.ai_socktype = SOCK_DGRAM};
    struct addrinfo *found = NULL;
    const int status = getaddrinfo(host, NULL, &hints, &found);
    if (status != 0) {
        return FAIL(error, "cannot find the host '%s': %s", host, gai_strerror(status));
    }
    const struct addrinfo *chosen = found;
    while (chosen->ai_family != AF_INET && chosen->ai_next != NULL) {
        chosen = chosen->ai_next;
    }
    memset(endpoint, 0, sizeof *endpoint);
    memcpy(endpoint, chosen->ai_addr, chosen->ai_addrlen);
    freeaddrinfo(found);
    endpoint_set_port(endpoint, port);
    return true;
}

unsigned endpoint_port(const Endpoint *endpoint)
{
    return ntohs(is_version6(endpoint) ? endpoint->version6.sin6_port
                                       : endpoint->version4.sin_port);
}

void endpoint_set_port(Endpoint *endpoint, unsigned port)
{
    if (is_version6(endpoint)) {
        endpoint->version6.sin6_port = htons((uint16_t)port);
    } else {
        endpoint->version4.sin_port = htons((uint16_t)port);
    }
}

bool endpoint_equals(const Endpoint *first, const Endpoint *second)
{
    if (is_version6(first) != is_version6(second) ||
        endpoint_port(first) != endpoint_port(second)) {
        return false;
    }
    if (is_version6(first)) {
        return IN6_ARE_ADDR_EQUAL(&first->version6.sin6_addr, &second->version6.sin6_addr);
    }
    return first->version4.sin_addr.s_addr == second->version4.sin_addr.s_addr;
}

void endpoint_describe(const Endpoint *endpoint, char text[ENDPOINT_TEXT_SIZE])
{
    char host[INET6_ADDRSTRLEN] = "?";
    getnameinfo(&endpoint->any, size_of(endpoint), host, sizeof host, NULL, 0, NI_NUMERICHOST);
    snprintf(text, ENDPOINT_TEXT_SIZE, is_version6(endpoint) ? "[%s]:%u" : "%s:%u", host,
             endpoint_port(endpoint));
}

static int open_socket(const Endpoint *endpoint)
{
    const int opened =
        socket(endpoint->any.sa_family, SOCK_DGRAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
    if (opened >= 0) {
        const int bytes = RECEIVE_BUFFER_BYTES;
        setsockopt(opened, SOL_SOCKET, SO_RCVBUF, &bytes, sizeof bytes);
    }
    return opened;
}

static int abandon(int opened)
{
    const int cause = errno;
    close(opened);
    errno = cause;
    return -1;
}

int udp_listen(Endpoint *endpoint)
{
    const int opened = open_socket(endpoint);
    socklen_t size = size_of(endpoint);
    if (opened >= 0 && (bind(opened, &endpoint->any, size) != 0 ||
                        getsockname(opened, &endpoint->any, &size) != 0)) {
        return abandon(opened);
    }
    return opened;
}

int udp_connect(const Endpoint *endpoint)
{
    const int opened = open_socket(endpoint);
    if (opened >= 0 && connect(opened, &endpoint->any, size_of(endpoint)) != 0) {
        return abandon(opened);
    }
    return opened;
}

ssize_t udp_receive(int socket, unsigned char *buffer, Peer *sender)
{
    socklen_t size = sizeof sender->endpoint;
    sender->socket = socket;
    return recvfrom(socket, buffer, MAX_PACKET_SIZE, 0, &sender->endpoint.any, &size);
}

bool udp_has_overflowed(int socket)
{
    uint32_t figures[SK_MEMINFO_VARS] = {0};
    socklen_t size = sizeof figures;
    return getsockopt(socket, SOL_SOCKET, SO_MEMINFO, figures, &size) == 0 &&
           figures[SK_MEMINFO_DROPS] > 0;
}

bool udp_send(const Peer *peer, const Message *message)
{
    _Alignas(uint64_t) unsigned char packet[MAX_PACKET_SIZE];
    const size_t size = packet_encode(message, packet);
    if (size == 0) {
        errno = EMSGSIZE;
        return false;
    }
    return sendto(peer->socket, packet, size, 0, &peer->endpoint.any, size_of(&peer->endpoint)) >=
           0;
}
