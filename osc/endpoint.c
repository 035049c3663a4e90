#include "osc/endpoint.h"

#include <errno.h>
#include <netdb.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "base/os/sockets.h"

static bool is_version6(const Endpoint *endpoint)
{
    return endpoint->any.sa_family == AF_INET6;
}

socklen_t endpoint_size(const Endpoint *endpoint)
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

Endpoint endpoint_version6_loopback(const Endpoint *other)
{
    Endpoint loopback = {.version6 = {.sin6_family = AF_INET6, .sin6_addr = in6addr_loopback}};
    endpoint_set_port(&loopback, endpoint_port(other));
    return loopback;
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

bool endpoint_is_loopback(const Endpoint *endpoint)
{
    const struct in6_addr *address = &endpoint->version6.sin6_addr;
    const in_addr_t loopback = htonl(INADDR_LOOPBACK);
    if (!is_version6(endpoint)) {
        return endpoint->version4.sin_addr.s_addr == loopback;
    }
    return IN6_IS_ADDR_LOOPBACK(address) ||
           (IN6_IS_ADDR_V4MAPPED(address) &&
            memcmp(&address->s6_addr[MAPPED_VERSION4_OFFSET], &loopback, sizeof loopback) == 0);
}

bool endpoint_is_any(const Endpoint *endpoint)
{
    return is_version6(endpoint) ? IN6_IS_ADDR_UNSPECIFIED(&endpoint->version6.sin6_addr)
                                 : endpoint->version4.sin_addr.s_addr == htonl(INADDR_ANY);
}

void endpoint_describe_host(const Endpoint *endpoint, char text[INET6_ADDRSTRLEN])
{
    if (getnameinfo(&endpoint->any, endpoint_size(endpoint), text, INET6_ADDRSTRLEN, NULL, 0,
                    NI_NUMERICHOST) != 0) {
        snprintf(text, INET6_ADDRSTRLEN, "?");
    }
}

void endpoint_describe(const Endpoint *endpoint, char text[ENDPOINT_TEXT_SIZE])
{
    char host[INET6_ADDRSTRLEN];
    endpoint_describe_host(endpoint, host);
    snprintf(text, ENDPOINT_TEXT_SIZE, is_version6(endpoint) ? "[%s]:%u" : "%s:%u", host,
             endpoint_port(endpoint));
}

int socket_close_on_error(int socket)
{
    const int error_number = errno;
    close(socket);
    errno = error_number;
    return -1;
}

int endpoint_bind(Endpoint *endpoint, int type)
{
    const int opened = os_socket_open(endpoint->any.sa_family, type);
    if (opened < 0) {
        return -1;
    }
    if (is_version6(endpoint)) {
        setsockopt(opened, IPPROTO_IPV6, IPV6_V6ONLY, &(int){0}, sizeof(int));
    }
    /* Without this, a restart would have to wait a minute for the old connections to time out. */
    if (type == SOCK_STREAM) {
        setsockopt(opened, SOL_SOCKET, SO_REUSEADDR, &(int){1}, sizeof(int));
    }
    socklen_t size = endpoint_size(endpoint);
    if (bind(opened, &endpoint->any, size) != 0 ||
        getsockname(opened, &endpoint->any, &size) != 0) {
        return socket_close_on_error(opened);
    }
    return opened;
}
