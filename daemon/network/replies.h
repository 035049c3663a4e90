/* Answers and errors on their way back to whoever sent a message. */
#pragma once

#include "daemon/network/network.h"
#include "daemon/network/rejections.h"

#define ERROR_ADDRESS "/error"

enum {
    MAX_REPLY_PORTS = 64,
    DEFAULT_ADM_REPLY_PORT = 4002,
};

/* Who asked for something that takes a while, and hears if it fails. All zeros is no one. */
typedef struct {
    bool has_sender;
    Peer sender;
    char address[ADDRESS_SIZE];
} Requester;

/* All zeros but for the first two is a fresh one. */
typedef struct {
    Network *network;
    unsigned adm_port; /* 0 for none */

    /* The senders that have named a port, the one that did so last at the end. */
    struct ReplyPort {
        Endpoint sender;
        unsigned port;
    } ports[MAX_REPLY_PORTS];
    size_t port_count;
    Rejections rejections;
} Replies;

/* `sender` may be NULL. */
Requester requester_of(const Peer *sender, const char *address);

/* Port 0 is the sender's own. When the table is full, the oldest entry goes. */
void replies_set_port(Replies *replies, const Peer *sender, unsigned port);
unsigned replies_port(const Replies *replies, const Peer *sender);

/* Where the sender's answers go: to `port`, or if that is 0 to the one it has named or sends from.
 * Over TCP they always go back on the connection. */
Peer replies_receiver(const Replies *replies, const Peer *sender, unsigned port);

void replies_send(const Replies *replies, const Peer *sender, const Message *message);

/* ADM-OSC has answers go to a fixed port. Unless the sender has named one, both get them. */
void replies_send_adm(const Replies *replies, const Peer *sender, const Message *message);

/* Sends /error ADDRESS REASON, unless `sender` is NULL for the score, and notes it. */
void replies_reject(Replies *replies, const Peer *sender, const char *address, const char *reason);

/* The same for work that has failed in the background. */
void replies_report(Replies *replies, const Requester *requester, const Error *error);
