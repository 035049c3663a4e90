/* Keeps a mirror true to a daemon, which may go away and come back, over a network that may lose
 * packets. */
#pragma once

#include "osc/udp.h"
#include "tools/cli/watch/mirror.h"

typedef enum {
    CONTACT_CALLING, /* the mirror is not yet whole */
    CONTACT_LIVE,
    CONTACT_LOST,
} ContactState;

/* One subscription, on a socket of its own, with the dump that it starts with. */
typedef struct {
    double began_at;
    double renewed_at;
    double asked_at;
    double answered_at;
    double metered_at;
    size_t meter_rounds;
    bool has_status;
    bool has_dump;
    bool is_dump_refused;
    bool is_outdated;
} Subscription;

typedef struct {
    Peer daemon;
    char name[ENDPOINT_TEXT_SIZE];
    ContactState state;
    Error problem; /* why it is lost */
    Subscription subscription;
    Mirror mirror;
} Contact;

/* NULL when out of memory. */
Contact *contact_create(const Endpoint *daemon);
void contact_destroy(Contact *contact);

/* Reads what has come and sends what is due, without waiting. Call it when `daemon.socket`, which
 * may be -1, is readable, and some ten times a second besides. */
void contact_keep_up(Contact *contact);
