/* All that the web thread and the control thread share, beside the lines themselves. */
#pragma once

#include "base/ring_buffer.h"
#include "daemon/oscquery/web_channel.h"

enum {
    MAX_WEB_CHANNELS = 64,
    /* Beyond it, the web thread stops reading from that client for a while. */
    MAX_UNREAD_BYTES = 64 * 1024,
    REFUSAL_SIZE = 256,
};

/* The numbers of the lines' peers have it, and so are never those of TCP connections. */
#define WEB_CHANNEL_BIT ((uint64_t)1 << 63U)

/* A client that was turned away, for the log. */
typedef struct {
    Peer peer;
    char reason[REFUSAL_SIZE];
} Refusal;

typedef struct {
    /* To the control thread. */
    RingBuffer *new_channels; /* of Line pointers */
    RingBuffer *refusals;
    int control_wakeup; /* an eventfd */

    /* To the web thread: there is something to send, room to read, or a line to drop. */
    int web_wakeup;
} AcceptQueue;

/* accept_queue_close() is safe whatever the result, once both threads are done with it. */
bool accept_queue_open(AcceptQueue *accept_queue, Error *error);
void accept_queue_close(AcceptQueue *accept_queue);
