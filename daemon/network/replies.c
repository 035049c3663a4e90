#include "daemon/network/replies.h"

#include <string.h>

#include "base/text.h"

Requester requester_of(const Peer *sender, const char *address)
{
    Requester requester = {.has_sender = sender != NULL};
    if (sender != NULL) {
        requester.sender = *sender;
    }
    text_copy(requester.address, sizeof requester.address, address);
    return requester;
}

/* Returns the sender's index in the table, or the table's length if the sender is not there. */
static size_t find(const Replies *replies, const Peer *sender)
{
    size_t index = 0;
    while (index < replies->port_count &&
           !endpoint_equals(&replies->ports[index].sender, &sender->endpoint)) {
        index++;
    }
    return index;
}

static void remove_at(Replies *replies, size_t index)
{
    replies->port_count--;
    memmove(&replies->ports[index], &replies->ports[index + 1],
            (replies->port_count - index) * sizeof replies->ports[0]);
}

void replies_set_port(Replies *replies, const Peer *sender, unsigned port)
{
    const size_t index = find(replies, sender);
    if (index < replies->port_count) {
        remove_at(replies, index);
    }
    if (port == 0) {
        return;
    }
    if (replies->port_count == MAX_REPLY_PORTS) {
        remove_at(replies, 0);
    }
    replies->ports[replies->port_count++] = (struct ReplyPort){sender->endpoint, port};
}

unsigned replies_port(const Replies *replies, const Peer *sender)
{
    const size_t index = find(replies, sender);
    return index < replies->port_count ? replies->ports[index].port : 0;
}

Peer replies_receiver(const Replies *replies, const Peer *sender, unsigned port)
{
    Peer receiver = *sender;
    port = port != 0 ? port : replies_port(replies, sender);
    if (port != 0 && sender->connection == 0) {
        endpoint_set_port(&receiver.endpoint, port);
    }
    return receiver;
}

void replies_send(const Replies *replies, const Peer *sender, const Message *message)
{
    const Peer receiver = replies_receiver(replies, sender, 0);
    network_send(replies->network, &receiver, message);
}

void replies_send_adm(const Replies *replies, const Peer *sender, const Message *message)
{
    replies_send(replies, sender, message);
    const Peer fixed = replies_receiver(replies, sender, replies->adm_port);
    if (replies_port(replies, sender) == 0 && !peer_equals(&fixed, sender)) {
        network_send(replies->network, &fixed, message);
    }
}

static void send_error(const Replies *replies, const Peer *sender, const char *address,
                       const char *reason)
{
    if (sender != NULL) {
        const Message error = {ERROR_ADDRESS, {text_argument(address), text_argument(reason)}, 2};
        replies_send(replies, sender, &error);
    }
}

void replies_reject(Replies *replies, const Peer *sender, const char *address, const char *reason)
{
    send_error(replies, sender, address, reason);
    rejections_record(&replies->rejections, REJECTED_AT_ONCE, sender, address, reason);
}

void replies_report(Replies *replies, const Requester *requester, const Error *error)
{
    const Peer *sender = requester->has_sender ? &requester->sender : NULL;
    send_error(replies, sender, requester->address, error->text);
    rejections_record(&replies->rejections, FAILED_LATER, sender, requester->address, error->text);
}
