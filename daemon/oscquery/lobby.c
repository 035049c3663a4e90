#include "daemon/oscquery/lobby.h"

#include <errno.h>
#include <string.h>
#include <sys/eventfd.h>
#include <unistd.h>

enum {
    MAX_WAITING_REFUSALS = 16
};

bool lobby_open(Lobby *lobby, Error *error)
{
    lobby->arrivals = ring_buffer_create(MAX_LINES, sizeof(Line *));
    lobby->refusals = ring_buffer_create(MAX_WAITING_REFUSALS, sizeof(Refusal));
    lobby->control_bell = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
    lobby->web_bell = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
    if (lobby->control_bell < 0 || lobby->web_bell < 0) {
        return FAIL(error, "cannot start the web server: %s", strerror(errno));
    }
    return (lobby->arrivals != NULL && lobby->refusals != NULL) || FAIL(error, OUT_OF_MEMORY);
}

void lobby_close(Lobby *lobby)
{
    Line *line = NULL;
    while (lobby->arrivals != NULL && ring_buffer_read(lobby->arrivals, (void *)&line)) {
        line_release(line);
    }
    ring_buffer_destroy(lobby->arrivals);
    ring_buffer_destroy(lobby->refusals);
    close(lobby->control_bell);
    close(lobby->web_bell);
}

void bell_ring(int bell)
{
    eventfd_write(bell, 1);
}

void bell_silence(int bell)
{
    eventfd_t count = 0;
    eventfd_read(bell, &count);
}
