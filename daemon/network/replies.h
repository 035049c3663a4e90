/* Sends answers and errors back to the sender of an OSC message. */
#pragma once

#include "daemon/network/network.h"
#include "daemon/network/rejections.h"

#define ERROR_ADDRESS "/error"

enum {
    MAX_REPLY_PORTS = 64,
    DEFAULT_ADM_REPLY_PORT = 4002,
};

/* Identifies the sender that asked for background work, and that gets the error if the work fails.
 * A zeroed struct has no sender. */
typedef struct {
    bool has_sender;
    Peer sender;
    char address[ADDRESS_SIZE];
} Requester;

/* To initialise this struct, fill in the first two fields and zero the rest. */
typedef struct {
    Network *network;
    unsigned adm_port; /* This is 0 if there is no fixed port for ADM-OSC answers. */

    /* Lists the senders that have set a reply port. The most recent comes last. */
    struct ReplyPort {
        Endpoint sender;
        unsigned port;
    } ports[MAX_REPLY_PORTS];
    size_t port_count;
    Rejections rejections;
} Replies;

/* `sender` may be NULL. */
Requester requester_of(const Peer *sender, const char *address);

/* Port 0 means the port that the sender sends from. When the table is full, the oldest entry is
 * removed. */
void replies_set_port(Replies *replies, const Peer *sender, unsigned port);
unsigned replies_port(const Replies *replies, const Peer *sender);

/* Returns where the sender's answers go. They go to `port`. If that is 0, they go to the sender's
 * reply port, or else to the port that it sends from. Over TCP they always go back on the same
 * connection. */
Peer replies_receiver(const Replies *replies, const Peer *sender, unsigned port);

void replies_send(const Replies *replies, const Peer *sender, const Message *message);

/* ADM-OSC sends answers to a fixed port. Unless the sender has set a reply port, the answer goes
 * both to the fixed port and to the sender's own port. */
void replies_send_adm(const Replies *replies, const Peer *sender, const Message *message);

/* Sends /error ADDRESS REASON and records the rejection. For a line of the score, `sender` is NULL
 * and nothing is sent. */
void replies_reject(Replies *replies, const Peer *sender, const char *address, const char *reason);

/* Works like replies_reject(), for work that has failed in the background. */
void replies_report(Replies *replies, const Requester *requester, const Error *error);
