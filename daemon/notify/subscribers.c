#include "daemon/notify/subscribers.h"

#include "base/os/clock.h"
#include "daemon/notify/burst.h"

/* A remote host reports about one bounce a second. A short run of bounces is tolerated, because a
 * client's patch that is being edited soon comes back. */
static const double longest_bounce_gap_seconds = 2;
static const double longest_bounce_run_seconds = 3;

void subscribers_release(Subscribers *subscribers)
{
    free(subscribers->changes.fingerprints);
}

/* Returns the peer's index, or the number of subscribers if the peer is not among them. */
static size_t find(const Subscribers *subscribers, const Peer *peer)
{
    size_t index = 0;
    while (index < subscribers->count && !peer_equals(&subscribers->each[index].peer, peer)) {
        index++;
    }
    return index;
}

static Subscriber remove_at(Subscribers *subscribers, size_t index)
{
    const Subscriber taken = subscribers->each[index];
    subscribers->count--;
    memmove(&subscribers->each[index], &subscribers->each[index + 1],
            (subscribers->count - index) * sizeof(Subscriber));
    return taken;
}

static void evict_oldest(Subscribers *subscribers)
{
    const Subscriber oldest = remove_at(subscribers, 0);
    const char *reason = "too many subscribers, and this was the oldest; subscribe again";
    const Message notice = {ERROR_ADDRESS, {text_argument("/subscribe"), text_argument(reason)}, 2};
    network_send(subscribers->replies->network, &oldest.peer, &notice);
}

bool subscribers_add(Subscribers *subscribers, const Peer *peer, const Peer *requester,
                     Error *error)
{
    Subscriber added = {.peer = *peer};
    const size_t index = find(subscribers, peer);
    if (index < subscribers->count) {
        added = remove_at(subscribers, index);
    } else {
        if (subscribers->count == 0 &&
            !change_notifier_start(&subscribers->changes, subscribers->readings)) {
            return FAIL(error, OUT_OF_MEMORY);
        }
        memset(subscribers->meters.fingerprints, 0, sizeof subscribers->meters.fingerprints);
        memset(subscribers->sources.fingerprints, 0, sizeof subscribers->sources.fingerprints);
    }
    if (subscribers->count == MAX_SUBSCRIBERS) {
        evict_oldest(subscribers);
    }
    added.requester = *requester;
    subscribers->each[subscribers->count++] = added;
    return true;
}

void subscribers_remove(Subscribers *subscribers, const Peer *peer, const Peer *requester)
{
    for (size_t i = subscribers->count; i-- > 0;) {
        const Subscriber *each = &subscribers->each[i];
        if (peer_equals(&each->peer, peer) ||
            (requester != NULL && peer_equals(&each->requester, requester))) {
            remove_at(subscribers, i);
        }
    }
}

void subscribers_record_bounce(Subscribers *subscribers, const Peer *peer)
{
    const size_t index = find(subscribers, peer);
    if (index == subscribers->count) {
        return;
    }
    Subscriber *subscriber = &subscribers->each[index];
    const double now = clock_seconds(CLOCK_MONOTONIC);
    if (now - subscriber->last_bounce > longest_bounce_gap_seconds) {
        subscriber->first_bounce = now;
    }
    subscriber->last_bounce = now;
    if (now - subscriber->first_bounce > longest_bounce_run_seconds) {
        remove_at(subscribers, index);
    }
}

static void send_rejections(const Replies *replies, Subscriber *subscriber)
{
    Message message;
    while (rejections_next(&replies->rejections, &subscriber->rejections_sent, &message)) {
        network_send(replies->network, &subscriber->peer, &message);
    }
}

void subscribers_begin_round(Subscribers *subscribers)
{
    for (size_t i = subscribers->count; i-- > 0;) {
        if (network_reaches(subscribers->replies->network, &subscribers->each[i].peer)) {
            send_rejections(subscribers->replies, &subscribers->each[i]);
        } else {
            remove_at(subscribers, i);
        }
    }
    change_notifier_begin_round(&subscribers->changes, subscribers->readings->session->scene);
    source_notifier_begin_round(&subscribers->sources);
    meter_notifier_begin_round(&subscribers->meters);
    subscribers->is_in_round = subscribers->count > 0;
}

void subscribers_send_burst(Subscribers *subscribers)
{
    const Readings *readings = subscribers->readings;
    /* With many subscribers, each gets fewer messages in a burst, so that the burst takes no
     * longer. */
    const size_t max_packets = (size_t)2 * MESSAGES_PER_BURST;
    const size_t most = smaller(MESSAGES_PER_BURST, max_packets / larger(1, subscribers->count));
    for (size_t sent = 0; sent < most && subscribers->is_in_round; sent++) {
        Notification notification;
        subscribers->is_in_round =
            change_notifier_next(&subscribers->changes, readings, &notification) ||
            source_notifier_next(&subscribers->sources, readings, &notification) ||
            meter_notifier_next(&subscribers->meters, readings, &notification);
        for (size_t i = 0; i < subscribers->count && subscribers->is_in_round; i++) {
            network_send(subscribers->replies->network, &subscribers->each[i].peer,
                         &notification.message);
        }
    }
}
