#include "daemon/network/acceptor.h"

#include <errno.h>
#include <math.h>
#include <string.h>

#include "base/log.h"
#include "base/os/clock.h"
#include "base/os/sockets.h"

static const double backoff_seconds = 0.1;

static bool is_shortage(int cause)
{
    return cause == EMFILE || cause == ENFILE || cause == ENOBUFS || cause == ENOMEM;
}

int acceptor_accept(Acceptor *acceptor, int listener, Endpoint *remote)
{
    const int accepted = os_socket_accept(listener, &remote->any, sizeof *remote);
    const bool has_run_out = accepted < 0 && is_shortage(errno);
    if (has_run_out && !acceptor->has_run_out) {
        log_line("new connections have to wait: %s", strerror(errno));
    }
    if (has_run_out) {
        acceptor->backoff_end = clock_seconds(CLOCK_MONOTONIC) + backoff_seconds;
    }
    acceptor->has_run_out = has_run_out;
    return accepted;
}

double acceptor_backoff_seconds(const Acceptor *acceptor)
{
    return acceptor->has_run_out ? fmax(0, acceptor->backoff_end - clock_seconds(CLOCK_MONOTONIC))
                                 : 0;
}
