/* Keeps a mirror true to a daemon, which may go away and come back, over a network that may lose
 * packets. */
#pragma once

#include "osc/udp.h"
#include "tools/cli/watch/daemon_state.h"

typedef enum {
    WATCH_CONNECTING, /* the mirror is not yet whole */
    WATCH_LIVE,
    WATCH_LOST,
} WatchPhase;

/* One subscription, on a socket of its own, with the dump that it starts with. */
typedef struct {
    double began_at;
    double renewed_at;
    double asked_at;
    double answered_at;
    double metered_at;
    size_t meter_updates;
    bool has_status;
    bool has_dump;
    bool is_dump_refused;
    bool is_outdated;
} Subscription;

typedef struct {
    Peer peer;
    char name[ENDPOINT_TEXT_SIZE];
    WatchPhase phase;
    Error problem; /* why it is lost */
    Subscription subscription;
    DaemonState state;
} WatchClient;

/* NULL when out of memory. */
WatchClient *watch_client_create(const Endpoint *daemon);
void watch_client_destroy(WatchClient *client);

/* Reads what has come and sends what is due, without waiting. Call it when `peer.socket`, which
 * may be -1, is readable, and some ten times a second besides. */
void watch_client_poll(WatchClient *client);
