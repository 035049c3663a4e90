/* Answers and errors on their way back to whoever sent a message. */
#pragma once

#include "osc/udp.h"

#define ERROR_ADDRESS "/error"

enum {
    MAX_REPLY_PORTS = 64
};

/* All zeros is a fresh one. */
typedef struct {
    /* The senders that have named a port, the one that did so last at the end. */
    struct ReplyPort {
        Endpoint sender;
        unsigned port;
    } ports[MAX_REPLY_PORTS];
    size_t port_count;

    unsigned long rejected_count;
    double log_window_start;
    unsigned lines_in_window;
    unsigned long lines_held_back;
} Replies;

/* Port 0 is the sender's own. When the table is full, the oldest entry goes. */
void replies_set_port(Replies *replies, const Peer *sender, unsigned port);
unsigned replies_port(const Replies *replies, const Peer *sender);

/* Never waits: an answer that cannot leave at once is dropped. */
void replies_send(const Replies *replies, const Peer *sender, const Message *message);

/* Sends /error ADDRESS REASON, unless `sender` is NULL, and logs a few such lines a second. */
void replies_reject(Replies *replies, const Peer *sender, const char *address, const char *reason);

/* Logs how many lines were held back, once their second is over. */
void replies_flush_log(Replies *replies);
