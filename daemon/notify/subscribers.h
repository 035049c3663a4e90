/* Keeps the list of OSC subscribers (/subscribe). In each round they are sent the changed
 * parameters, readings, meters and rejections. */
#pragma once

#include "daemon/network/replies.h"
#include "daemon/notify/change_notifier.h"
#include "daemon/notify/meter_notifier.h"
#include "daemon/notify/source_notifier.h"

enum {
    MAX_SUBSCRIBERS = 16
};

typedef struct {
    Peer peer;
    Peer requester; /* This peer sent /subscribe. It differs from `peer` if it named a port. */
    unsigned long rejections_sent;
    /* These are the times at which the latest unbroken run of bounced packets began and ended. */
    double first_bounce, last_bounce;
} Subscriber;

/* To initialise this struct, fill in the first two fields and zero the rest. */
typedef struct {
    const Readings *readings;
    Replies *replies;

    Subscriber each[MAX_SUBSCRIBERS]; /* The most recent subscriber comes last. */
    size_t count;
    ChangeNotifier changes;
    SourceNotifier sources;
    MeterNotifier meters;
    bool is_in_round;
} Subscribers;

void subscribers_release(Subscribers *subscribers);

/* A UDP subscriber can disappear without any sign. So when the list is full, the oldest subscriber
 * is removed, and is sent an error that says so. */
bool subscribers_add(Subscribers *subscribers, const Peer *peer, const Peer *requester,
                     Error *error);

/* Removes the peer. Unless `requester` is NULL, it also removes every subscriber that `requester`
 * has added. */
void subscribers_remove(Subscribers *subscribers, const Peer *peer, const Peer *requester);

/* Records that a packet to the peer has bounced. If packets keep bouncing for some seconds, the
 * subscriber is removed. */
void subscribers_record_bounce(Subscribers *subscribers, const Peer *peer);

void subscribers_begin_round(Subscribers *subscribers);

/* Sends the next few notifications, if a round is in progress. */
void subscribers_send_burst(Subscribers *subscribers);
