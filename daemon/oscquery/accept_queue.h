/* Passes new web channels from the web thread to the control thread. Except for the channels
 * themselves, this is all that the two threads share. */
#pragma once

#include "base/ring_buffer.h"
#include "daemon/oscquery/web_channel.h"

enum {
    MAX_WEB_CHANNELS = 64,
    /* With more unread data than this, the web thread pauses reading from that client. */
    MAX_UNREAD_BYTES = 64 * 1024,
    REFUSAL_SIZE = 256,
};

/* The connection number of a web channel's peer has this bit set, so it never equals the number of
 * an OSC connection over TCP. */
#define WEB_CHANNEL_BIT ((uint64_t)1 << 63U)

/* Describes a refused client, for the log. */
typedef struct {
    Peer peer;
    char reason[REFUSAL_SIZE];
} Refusal;

typedef struct {
    /* These three fields go from the web thread to the control thread. */
    RingBuffer *new_channels; /* The items are WebChannel pointers. */
    RingBuffer *refusals;
    int control_wakeup; /* This is an event descriptor. */

    /* This event descriptor wakes the web thread when there is data to send, room to read, or a
     * channel to drop. */
    int web_wakeup;
} AcceptQueue;

/* It is safe to call accept_queue_close() whatever the result, once both threads have finished with
 * the queue. */
bool accept_queue_open(AcceptQueue *accept_queue, Error *error);
void accept_queue_close(AcceptQueue *accept_queue);
