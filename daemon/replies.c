#include "daemon/replies.h"

#include <string.h>

#include "base/clock.h"
#include "base/log.h"

enum {
    MOST_LINES_PER_SECOND = 5
};

/* The sender's place in the table, or the table's length. */
static size_t find(const Replies *replies, const Peer *sender)
{
    size_t place = 0;
    while (place < replies->port_count &&
           !endpoint_equals(&replies->ports[place].sender, &sender->endpoint)) {
        place++;
    }
    return place;
}

static void forget(Replies *replies, size_t place)
{
    replies->port_count--;
    memmove(&replies->ports[place], &replies->ports[place + 1],
            (replies->port_count - place) * sizeof replies->ports[0]);
}

void replies_set_port(Replies *replies, const Peer *sender, unsigned port)
{
    const size_t place = find(replies, sender);
    if (place < replies->port_count) {
        forget(replies, place);
    }
    if (port == 0) {
        return;
    }
    if (replies->port_count == MAX_REPLY_PORTS) {
        forget(replies, 0);
    }
    replies->ports[replies->port_count++] = (struct ReplyPort){sender->endpoint, port};
}

unsigned replies_port(const Replies *replies, const Peer *sender)
{
    const size_t place = find(replies, sender);
    return place < replies->port_count ? replies->ports[place].port : 0;
}

void replies_send(const Replies *replies, const Peer *sender, const Message *message)
{
    Peer receiver = *sender;
    const unsigned port = replies_port(replies, sender);
    if (port != 0) {
        endpoint_set_port(&receiver.endpoint, port);
    }
    udp_send(&receiver, message);
}

void replies_flush_log(Replies *replies)
{
    const double now = clock_seconds(CLOCK_MONOTONIC);
    if (now < replies->log_window_start + 1) {
        return;
    }
    if (replies->lines_held_back > 0) {
        log_line("more messages were rejected, and not logged: %lu", replies->lines_held_back);
    }
    replies->log_window_start = now;
    replies->lines_in_window = 0;
    replies->lines_held_back = 0;
}

void replies_reject(Replies *replies, const Peer *sender, const char *address, const char *reason)
{
    char from[ENDPOINT_TEXT_SIZE] = "the score";
    replies->rejected_count++;
    if (sender != NULL) {
        const Message error = {ERROR_ADDRESS, {text_argument(address), text_argument(reason)}, 2};
        replies_send(replies, sender, &error);
    }
    if (replies->lines_in_window == MOST_LINES_PER_SECOND) {
        replies->lines_held_back++;
        return;
    }
    replies->lines_in_window++;
    if (sender != NULL) {
        endpoint_describe(&sender->endpoint, from);
    }
    log_line("rejected %s from %s: %s", address[0] != '\0' ? address : "a packet", from, reason);
}
