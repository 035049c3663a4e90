/* Those who are sent changes, readings, meters and rejections in each round. */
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
    Peer requester; /* that subscribed it, which is another if it named a port */
    unsigned long rejections_sent;
    double first_bounce, last_bounce; /* the times of an unbroken run of them */
} Subscriber;

/* All zeros but for the first two has none. */
typedef struct {
    const Readings *readings;
    Replies *replies;

    Subscriber each[MAX_SUBSCRIBERS]; /* the last to subscribe at the end */
    size_t count;
    ChangeNotifier changes;
    SourceNotifier sources;
    MeterNotifier meters;
    bool is_in_round;
} Subscribers;

void subscribers_release(Subscribers *subscribers);

/* Over UDP, one may go without a sign. So when there is no room, the one that subscribed
 * longest ago makes way, and is told so. */
bool subscribers_add(Subscribers *subscribers, const Peer *peer, const Peer *requester,
                     Error *error);

/* Removes that peer and, unless `asker` is NULL, all that it has subscribed. */
void subscribers_remove(Subscribers *subscribers, const Peer *peer, const Peer *requester);

/* A packet to that peer has bounced. If they go on doing so for some seconds, it is removed. */
void subscribers_record_bounce(Subscribers *subscribers, const Peer *peer);

void subscribers_begin_round(Subscribers *subscribers);

/* Sends some more of the round, if it is in one. */
void subscribers_send_burst(Subscribers *subscribers);
