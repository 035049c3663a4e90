/* What one OSC message does: it sets the scene, asks about it, or talks to the daemon itself. */
#pragma once

#include "daemon/engine/session.h"
#include "daemon/jack_host.h"
#include "daemon/replies.h"

/* A message that called for a new rig. Its sender hears if the build fails. */
typedef struct {
    Peer sender;
    char address[ADDRESS_SIZE]; /* empty if it came from the score */
} RigOrder;

typedef struct {
    Session *session;
    const JackHost *host;
    const char *folder; /* file names from the network stay inside it */
    Replies replies;

    /* Stops one packet of patterns from keeping the control thread busy for seconds. */
    size_t answers_left;

    RigOrder newest_order;
    RigOrder order_in_hand; /* the last before the worker began */
} Requests;

/* Whether request_perform() would succeed. */
bool request_check(Requests *requests, const Message *message, Error *error);
bool request_perform(Requests *requests, const Message *message, const Peer *sender, Error *error);

void requests_report_failed_build(Requests *requests, const Error *error);
