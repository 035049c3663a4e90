#include "daemon/network/listeners.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "base/log.h"
#include "osc/udp.h"

enum {
    BACKLOG = 64,
    /* This limits the search for a port that is free for both TCP and UDP. */
    MAX_TRIES = 16,
};

int tcp_listen(Endpoint *endpoint)
{
    const int opened = endpoint_bind(endpoint, SOCK_STREAM);
    return opened >= 0 && listen(opened, BACKLOG) != 0 ? socket_close_on_error(opened) : opened;
}

static bool add(ListenSockets *listeners, Endpoint *endpoint, int type)
{
    const int opened = type == SOCK_DGRAM ? udp_listen(endpoint) : tcp_listen(endpoint);
    if (opened >= 0) {
        listeners->each[listeners->count++] = (ListenSocket){opened, type, *endpoint, false};
    }
    return opened >= 0;
}

static void close_from(ListenSockets *listeners, size_t first)
{
    while (listeners->count > first) {
        close(listeners->each[--listeners->count].socket);
    }
}

/* Tries to add the socket, and returns true if another program has its port. Other failures, such
 * as a host with no IPv6, give no warning. */
static bool is_taken(ListenSockets *listeners, Endpoint endpoint, int type, bool warns)
{
    if (add(listeners, &endpoint, type) || errno != EADDRINUSE) {
        return false;
    }
    if (warns) {
        char name[ENDPOINT_TEXT_SIZE];
        endpoint_describe(&endpoint, name);
        log_line("another program has %s for %s, so that is left out", name,
                 type == SOCK_DGRAM ? "UDP" : "TCP");
    }
    return true;
}

/* Adds the other sockets of the port. Returns false if another program has any of them. */
static bool add_others(ListenSockets *listeners, Endpoint first, bool has_second_address,
                       bool warns)
{
    bool is_any_taken = is_taken(listeners, first, SOCK_STREAM, warns);
    if (has_second_address) {
        const Endpoint second = endpoint_version6_loopback(&first);
        is_any_taken |= is_taken(listeners, second, SOCK_DGRAM, warns);
        is_any_taken |= is_taken(listeners, second, SOCK_STREAM, warns);
    }
    return !is_any_taken;
}

static bool fail_to_listen(const char *host, unsigned port, Error *error)
{
    if (errno == EADDRINUSE) {
        return FAIL(error,
                    "the OSC port %u is already in use, perhaps by another recintod. Stop "
                    "that program, or choose another port with --osc-port",
                    port);
    }
    return FAIL(error, "cannot listen for OSC on %s, port %u: %s. Check --bind and --osc-port",
                host, port, strerror(errno));
}

bool listeners_add(ListenSockets *listeners, const char *host, unsigned port, Error *error)
{
    const char *first_host = host != NULL ? host : DEFAULT_OSC_HOST;
    const size_t first = listeners->count;
    Endpoint endpoint;
    if (!endpoint_resolve(&endpoint, first_host, port, error)) {
        return FAIL_AT(error, "--bind");
    }
    for (int tries_left = port == 0 ? MAX_TRIES : 1; tries_left > 0; tries_left--) {
        close_from(listeners, first);
        endpoint_set_port(&endpoint, port);
        if (!add(listeners, &endpoint, SOCK_DGRAM)) {
            return fail_to_listen(first_host, port, error);
        }
        if (add_others(listeners, endpoint, host == NULL, tries_left == 1)) {
            break;
        }
    }
    listeners->each[first].is_first_of_port = true;
    return true;
}

void listeners_close(ListenSockets *listeners)
{
    close_from(listeners, 0);
}
