/* The OSC client of `recinto watch`. It subscribes to a daemon and keeps a DaemonState up to date,
 * even if the daemon stops and starts again or the network drops packets. */
#pragma once

#include "osc/udp.h"
#include "tools/cli/watch/daemon_state.h"

typedef enum {
    WATCH_CONNECTING, /* The state is not complete yet. */
    WATCH_LIVE,
    WATCH_LOST,
} WatchPhase;

/* Describes one subscription, which has its own socket and starts with a dump of the parameters. */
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
    Error problem; /* This says why the phase is WATCH_LOST. */
    Subscription subscription;
    DaemonState state;
} WatchClient;

/* Returns NULL when out of memory. */
WatchClient *watch_client_create(const Endpoint *daemon);
void watch_client_destroy(WatchClient *client);

/* Reads the packets that have arrived and sends the messages that are due, without blocking. Call
 * this when `peer.socket`, which may be -1, is readable, and also about ten times a second. */
void watch_client_poll(WatchClient *client);
