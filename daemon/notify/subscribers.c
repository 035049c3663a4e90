#include "daemon/notify/subscribers.h"

#include "base/clock.h"
#include "daemon/notify/burst.h"

/* Another host sends about one bounce a second. A patch that is being edited is soon back. */
static const double longest_bounce_gap_seconds = 2;
static const double longest_absence_seconds = 3;

void subscribers_release(Subscribers *subscribers)
{
    free(subscribers->changes.fingerprints);
}

/* Its place, or the number of subscribers. */
static size_t find(const Subscribers *subscribers, const Peer *peer)
{
    size_t place = 0;
    while (place < subscribers->count && !peer_equals(&subscribers->each[place].peer, peer)) {
        place++;
    }
    return place;
}

static Subscriber take_out(Subscribers *subscribers, size_t place)
{
    const Subscriber taken = subscribers->each[place];
    subscribers->count--;
    memmove(&subscribers->each[place], &subscribers->each[place + 1],
            (subscribers->count - place) * sizeof(Subscriber));
    return taken;
}

static void make_way(Subscribers *subscribers)
{
    const Subscriber oldest = take_out(subscribers, 0);
    const char *reason = "too many subscribers, and this was the oldest; subscribe again";
    const Message notice = {ERROR_ADDRESS, {text_argument("/subscribe"), text_argument(reason)}, 2};
    network_send(subscribers->replies->network, &oldest.peer, &notice);
}

bool subscribers_add(Subscribers *subscribers, const Peer *peer, const Peer *asker, Error *error)
{
    Subscriber added = {.peer = *peer};
    const size_t place = find(subscribers, peer);
    if (place < subscribers->count) {
        added = take_out(subscribers, place);
    } else {
        if (subscribers->count == 0 &&
            !change_notifier_start(&subscribers->changes, subscribers->readings)) {
            return FAIL(error, OUT_OF_MEMORY);
        }
        memset(subscribers->meter_notifier.fingerprints, 0,
               sizeof subscribers->meter_notifier.fingerprints);
        memset(subscribers->sources.fingerprints, 0, sizeof subscribers->sources.fingerprints);
    }
    if (subscribers->count == MAX_SUBSCRIBERS) {
        make_way(subscribers);
    }
    added.asker = *asker;
    subscribers->each[subscribers->count++] = added;
    return true;
}

void subscribers_remove(Subscribers *subscribers, const Peer *peer, const Peer *asker)
{
    for (size_t i = subscribers->count; i-- > 0;) {
        const Subscriber *each = &subscribers->each[i];
        if (peer_equals(&each->peer, peer) || (asker != NULL && peer_equals(&each->asker, asker))) {
            take_out(subscribers, i);
        }
    }
}

void subscribers_note_absence(Subscribers *subscribers, const Peer *peer)
{
    const size_t place = find(subscribers, peer);
    if (place == subscribers->count) {
        return;
    }
    Subscriber *absent = &subscribers->each[place];
    const double now = clock_seconds(CLOCK_MONOTONIC);
    if (now - absent->last_bounce > longest_bounce_gap_seconds) {
        absent->first_bounce = now;
    }
    absent->last_bounce = now;
    if (now - absent->first_bounce > longest_absence_seconds) {
        take_out(subscribers, place);
    }
}

static void tell_rejections(const Replies *replies, Subscriber *subscriber)
{
    Message message;
    while (rejections_next(&replies->rejections, &subscriber->rejections_told, &message)) {
        network_send(replies->network, &subscriber->peer, &message);
    }
}

void subscribers_begin_round(Subscribers *subscribers)
{
    for (size_t i = subscribers->count; i-- > 0;) {
        if (network_reaches(subscribers->replies->network, &subscribers->each[i].peer)) {
            tell_rejections(subscribers->replies, &subscribers->each[i]);
        } else {
            take_out(subscribers, i);
        }
    }
    change_notifier_begin_round(&subscribers->changes, subscribers->readings->session->scene);
    source_notifier_begin_round(&subscribers->sources);
    meter_notifier_begin_round(&subscribers->meter_notifier);
    subscribers->is_in_round = subscribers->count > 0;
}

void subscribers_send_burst(Subscribers *subscribers)
{
    const Readings *readings = subscribers->readings;
    /* With many subscribers each gets fewer at a time, so that a burst takes no longer. */
    const size_t most_packets = (size_t)2 * MESSAGES_PER_BURST;
    const size_t most = smaller(MESSAGES_PER_BURST, most_packets / larger(1, subscribers->count));
    for (size_t sent = 0; sent < most && subscribers->is_in_round; sent++) {
        Notification notification;
        subscribers->is_in_round =
            change_notifier_next(&subscribers->changes, readings, &notification) ||
            source_notifier_next(&subscribers->sources, readings, &notification) ||
            meter_notifier_next(&subscribers->meter_notifier, readings, &notification);
        for (size_t i = 0; i < subscribers->count && subscribers->is_in_round; i++) {
            network_send(subscribers->replies->network, &subscribers->each[i].peer,
                         &notification.message);
        }
    }
}
