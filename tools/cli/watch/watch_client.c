#include "tools/cli/watch/watch_client.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/os/clock.h"
#include "osc/packet.h"
#include "tools/cli/watch/state_update.h"

enum {
    /* The meters are trusted only after this many updates and periods, because the first readings
     * may date from before the daemon had a subscriber to measure for. */
    MIN_METER_UPDATES = 3,
    MIN_METER_PERIODS = 2,
    /* This limit keeps the screen and the keys responsive during a flood of packets. */
    MAX_PACKETS_AT_ONCE = 2000,
};

static const double status_interval_seconds = 0.25;
static const double renewal_seconds = 1;
static const double timeout_seconds = 2;
static const double dump_seconds_per_source = 0.01;
/* The whole state is fetched again at this interval. The daemon sends each change only once, so a
 * value whose packet was dropped would otherwise stay wrong for ever. */
static const double refresh_seconds = 30;

static void unsubscribe(WatchClient *client)
{
    if (client->peer.socket >= 0) {
        udp_send(&client->peer, &(Message){.address = "/unsubscribe"});
        close(client->peer.socket);
        client->peer.socket = -1;
    }
}

/* Ends the subscription and clears the state. The caller must have set `problem`. */
static void mark_lost(WatchClient *client)
{
    unsubscribe(client);
    daemon_state_clear(&client->state);
    client->phase = WATCH_LOST;
}

static bool fail_to_reach(WatchClient *client)
{
    if (errno == ECONNREFUSED) {
        return FAIL(&client->problem, "nothing is listening on %s", client->name);
    }
    return FAIL(&client->problem, "cannot reach %s: %s", client->name, strerror(errno));
}

static bool ask(WatchClient *client, const char *address)
{
    return udp_send(&client->peer, &(Message){.address = address}) || fail_to_reach(client);
}

/* Subscribes from a new socket, because the daemon sends every meter only to a new subscriber. */
static bool subscribe(WatchClient *client)
{
    const double now = client->state.now;
    unsubscribe(client);
    client->subscription = (Subscription){
        .began_at = now,
        .renewed_at = now,
        .asked_at = now,
        .answered_at = now,
        .metered_at = now,
    };
    daemon_state_begin_dump(&client->state);
    client->peer.socket = udp_connect(&client->peer.endpoint);
    if (client->peer.socket < 0) {
        return fail_to_reach(client);
    }
    return ask(client, "/status") && ask(client, "/subscribe") && ask(client, "/dump");
}

static void handle_status(WatchClient *client, const Message *message)
{
    Subscription *subscription = &client->subscription;
    DaemonState *state = &client->state;
    const Status before = state->status;
    daemon_state_update(state, message);
    const Status *status = &state->status;
    if (status->seconds < before.seconds) {
        /* Another daemon has taken over the port between two status queries. */
        daemon_state_clear(state);
        client->phase = WATCH_CONNECTING;
        subscription->is_outdated = true;
        return;
    }
    const bool has_new_rig = strcmp(status->layout, before.layout) != 0 ||
                             status->output_count != before.output_count ||
                             (before.is_loading && !status->is_loading);
    subscription->is_outdated |= subscription->has_status && has_new_rig;
    subscription->has_status = true;
    subscription->answered_at = state->now;
}

static void handle_end_of_dump(WatchClient *client)
{
    client->subscription.has_dump = true;
    if (os_udp_drop_count(client->peer.socket) == 0) {
        daemon_state_end_dump(&client->state);
    }
}

static bool handle_element(const BundleElement *element, void *context, Error *error)
{
    WatchClient *client = context;
    Subscription *subscription = &client->subscription;
    Message message;
    if (!packet_decode(element, &message, error)) {
        return false;
    }
    if (strcmp(message.address, "/status") == 0) {
        handle_status(client, &message);
        return true;
    }
    daemon_state_update(&client->state, &message);
    if (strcmp(message.address, "/dump") == 0) {
        handle_end_of_dump(client);
    } else if (strcmp(message.address, "/meter/limiter") == 0) {
        subscription->meter_updates++;
        subscription->metered_at = client->state.now;
    } else if (strcmp(message.address, "/error") == 0) {
        /* The daemon sends only a few dumps at a time. */
        subscription->is_dump_refused = !subscription->has_dump;
    }
    return true;
}

static bool read_packets(WatchClient *client)
{
    static _Alignas(uint64_t) unsigned char packet[MAX_PACKET_SIZE];
    for (size_t i = 0; i < MAX_PACKETS_AT_ONCE; i++) {
        Peer sender;
        const ssize_t size = udp_receive(client->peer.socket, packet, &sender);
        if (size < 0) {
            return errno == EAGAIN || fail_to_reach(client);
        }
        if (!packet_visit(packet, (size_t)size, handle_element, client, &client->problem)) {
            return FAIL_AT(&client->problem, "the answer from %s", client->name);
        }
    }
    return true;
}

static bool needs_refreshing(const WatchClient *client)
{
    const Subscription *subscription = &client->subscription;
    const double now = client->state.now;
    const double age = now - subscription->began_at;
    /* The daemon sends the limiter's meter all the time, unless it has dropped this subscriber to
     * make room for others. */
    const bool was_left_out = now - subscription->metered_at > renewal_seconds / 2;
    const bool has_gaps = was_left_out || os_udp_drop_count(client->peer.socket) > 0;
    return subscription->is_outdated || age > refresh_seconds ||
           (has_gaps && subscription->has_dump && age > timeout_seconds);
}

static bool check_progress(WatchClient *client)
{
    const Subscription *subscription = &client->subscription;
    const double now = client->state.now;
    if (now - subscription->answered_at > timeout_seconds) {
        return FAIL(&client->problem, "no answer from %s", client->name);
    }
    const Status *status = &client->state.status;
    const double age = now - subscription->began_at;
    const bool has_meters = subscription->meter_updates >= MIN_METER_UPDATES &&
                            age * status->rate >= MIN_METER_PERIODS * status->period;
    const bool is_complete = subscription->has_status && subscription->has_dump && has_meters;
    if (is_complete && !subscription->is_outdated) {
        client->phase = WATCH_LIVE;
    }
    const double dump_seconds = dump_seconds_per_source * (double)status->source_count;
    return is_complete || age <= timeout_seconds + dump_seconds ||
           FAIL(&client->problem, "%s answers, but not with its parameters and meters",
                client->name);
}

static bool send_what_is_due(WatchClient *client)
{
    Subscription *subscription = &client->subscription;
    const double now = client->state.now;
    if (needs_refreshing(client)) {
        return subscribe(client);
    }
    if (now - subscription->renewed_at >= renewal_seconds) {
        subscription->renewed_at = now;
        return ask(client, "/subscribe");
    }
    if (now - subscription->asked_at >= status_interval_seconds) {
        subscription->asked_at = now;
        const bool needs_dump = subscription->is_dump_refused;
        subscription->is_dump_refused = false;
        return ask(client, "/status") && (!needs_dump || ask(client, "/dump"));
    }
    return true;
}

void watch_client_poll(WatchClient *client)
{
    const double now = clock_seconds(CLOCK_MONOTONIC);
    /* If this process was stalled by Ctrl-Z or a full pipe, the daemon did not cause the
     * silence. */
    const bool was_stalled = now - client->state.now > timeout_seconds / 2;
    client->state.now = now;
    bool is_good = true;
    if (client->peer.socket >= 0 && !was_stalled) {
        is_good = read_packets(client) && check_progress(client) && send_what_is_due(client);
    } else if (now - client->subscription.began_at >= status_interval_seconds) {
        is_good = subscribe(client);
    }
    if (!is_good) {
        mark_lost(client);
    }
}

WatchClient *watch_client_create(const Endpoint *daemon)
{
    WatchClient *client = ALLOCATE(WatchClient, 1);
    if (client != NULL) {
        client->peer = (Peer){.socket = -1, .endpoint = *daemon};
        endpoint_describe(daemon, client->name);
        daemon_state_clear(&client->state);
    }
    return client;
}

void watch_client_destroy(WatchClient *client)
{
    if (client != NULL) {
        unsubscribe(client);
    }
    free(client);
}
