#include "daemon/listeners.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

bool listeners_add(Listeners *listeners, const char *host, unsigned port, Error *error)
{
    Endpoint *endpoint = &listeners->endpoints[listeners->count];
    if (!endpoint_resolve(endpoint, host, port, error)) {
        return FAIL_AT(error, "--bind");
    }
    const int opened = udp_listen(endpoint);
    if (opened >= 0) {
        listeners->sockets[listeners->count++] = opened;
        return true;
    }
    if (errno == EADDRINUSE) {
        return FAIL(error,
                    "the OSC port %u is already in use, perhaps by another recintod. Stop "
                    "that program, or choose another port with --osc-port",
                    port);
    }
    return FAIL(error, "cannot listen for OSC on %s, port %u: %s. Check --bind and --osc-port",
                host, port, strerror(errno));
}

void listeners_close(Listeners *listeners)
{
    while (listeners->count > 0) {
        close(listeners->sockets[--listeners->count]);
    }
}
