#include "daemon/oscquery/accept_queue.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "base/os/events.h"

enum {
    MAX_WAITING_REFUSALS = 16
};

bool accept_queue_open(AcceptQueue *accept_queue, Error *error)
{
    accept_queue->new_channels = ring_buffer_create(MAX_WEB_CHANNELS, sizeof(WebChannel *));
    accept_queue->refusals = ring_buffer_create(MAX_WAITING_REFUSALS, sizeof(Refusal));
    accept_queue->control_wakeup = os_event_create();
    accept_queue->web_wakeup = os_event_create();
    if (accept_queue->control_wakeup < 0 || accept_queue->web_wakeup < 0) {
        return FAIL(error, "cannot start the web server: %s", strerror(errno));
    }
    return (accept_queue->new_channels != NULL && accept_queue->refusals != NULL) ||
           FAIL(error, OUT_OF_MEMORY);
}

void accept_queue_close(AcceptQueue *accept_queue)
{
    WebChannel *channel = NULL;
    while (accept_queue->new_channels != NULL &&
           ring_buffer_read(accept_queue->new_channels, (void *)&channel)) {
        web_channel_release(channel);
    }
    ring_buffer_destroy(accept_queue->new_channels);
    ring_buffer_destroy(accept_queue->refusals);
    close(accept_queue->control_wakeup);
    close(accept_queue->web_wakeup);
}
