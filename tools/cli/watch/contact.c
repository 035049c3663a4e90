#include "tools/cli/watch/contact.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "base/clock.h"
#include "base/memory.h"
#include "osc/packet.h"
#include "tools/cli/watch/intake.h"

enum {
    /* The first may have been taken before the daemon had anyone to measure for. */
    ROUNDS_TO_TRUST_METERS = 3,
    PERIODS_TO_TRUST_METERS = 2,
    /* Under a flood, the screen and the keys are still seen to. */
    MOST_PACKETS_AT_ONCE = 2000,
};

static const double asking_seconds = 0.25;
static const double renewal_seconds = 1;
static const double patience_seconds = 2;
static const double dump_seconds_per_source = 0.01;
/* Changes are told only once, so one that the network lost would otherwise stay wrong for ever. */
static const double refresh_seconds = 30;

static void hang_up(Contact *contact)
{
    if (contact->daemon.socket >= 0) {
        udp_send(&contact->daemon, &(Message){.address = "/unsubscribe"});
        close(contact->daemon.socket);
        contact->daemon.socket = -1;
    }
}

/* `problem` has been set. */
static void lose(Contact *contact)
{
    hang_up(contact);
    mirror_clear(&contact->mirror);
    contact->state = CONTACT_LOST;
}

static bool fail_to_reach(Contact *contact)
{
    if (errno == ECONNREFUSED) {
        return FAIL(&contact->problem, "nothing is listening on %s", contact->name);
    }
    return FAIL(&contact->problem, "cannot reach %s: %s", contact->name, strerror(errno));
}

static bool ask(Contact *contact, const char *address)
{
    return udp_send(&contact->daemon, &(Message){.address = address}) || fail_to_reach(contact);
}

/* From a new socket, since only a new subscriber is sent every meter. */
static bool subscribe(Contact *contact)
{
    const double now = contact->mirror.now;
    hang_up(contact);
    contact->subscription = (Subscription){
        .began_at = now,
        .renewed_at = now,
        .asked_at = now,
        .answered_at = now,
        .metered_at = now,
    };
    mirror_begin_dump(&contact->mirror);
    contact->daemon.socket = udp_connect(&contact->daemon.endpoint);
    if (contact->daemon.socket < 0) {
        return fail_to_reach(contact);
    }
    return ask(contact, "/status") && ask(contact, "/subscribe") && ask(contact, "/dump");
}

static void take_status(Contact *contact, const Message *message)
{
    Subscription *subscription = &contact->subscription;
    Mirror *mirror = &contact->mirror;
    const Status before = mirror->status;
    intake_message(mirror, message);
    const Status *status = &mirror->status;
    if (status->seconds < before.seconds) {
        /* Another daemon has taken over the port between two questions. */
        mirror_clear(mirror);
        contact->state = CONTACT_CALLING;
        subscription->is_outdated = true;
        return;
    }
    const bool has_new_rig = strcmp(status->layout, before.layout) != 0 ||
                             status->output_count != before.output_count ||
                             (before.is_loading && !status->is_loading);
    subscription->is_outdated |= subscription->has_status && has_new_rig;
    subscription->has_status = true;
    subscription->answered_at = mirror->now;
}

static void take_end_of_dump(Contact *contact)
{
    contact->subscription.has_dump = true;
    if (os_udp_drop_count(contact->daemon.socket) == 0) {
        mirror_end_dump(&contact->mirror);
    }
}

static bool take_element(const Element *element, void *context, Error *error)
{
    Contact *contact = context;
    Subscription *subscription = &contact->subscription;
    Message message;
    if (!packet_decode(element, &message, error)) {
        return false;
    }
    if (strcmp(message.address, "/status") == 0) {
        take_status(contact, &message);
        return true;
    }
    intake_message(&contact->mirror, &message);
    if (strcmp(message.address, "/dump") == 0) {
        take_end_of_dump(contact);
    } else if (strcmp(message.address, "/meter/limiter") == 0) {
        subscription->meter_rounds++;
        subscription->metered_at = contact->mirror.now;
    } else if (strcmp(message.address, "/error") == 0) {
        /* The daemon sends only a few dumps at a time. */
        subscription->is_dump_refused = !subscription->has_dump;
    }
    return true;
}

static bool read_packets(Contact *contact)
{
    static _Alignas(uint64_t) unsigned char packet[MAX_PACKET_SIZE];
    for (size_t i = 0; i < MOST_PACKETS_AT_ONCE; i++) {
        Peer sender;
        const ssize_t size = udp_receive(contact->daemon.socket, packet, &sender);
        if (size < 0) {
            return errno == EAGAIN || fail_to_reach(contact);
        }
        if (!packet_visit(packet, (size_t)size, take_element, contact, &contact->problem)) {
            return FAIL_AT(&contact->problem, "the answer from %s", contact->name);
        }
    }
    return true;
}

static bool needs_refreshing(const Contact *contact)
{
    const Subscription *subscription = &contact->subscription;
    const double now = contact->mirror.now;
    const double age = now - subscription->began_at;
    /* The limiter's meter never rests, unless other subscribers have taken our place. */
    const bool was_left_out = now - subscription->metered_at > renewal_seconds / 2;
    const bool has_gaps = was_left_out || os_udp_drop_count(contact->daemon.socket) > 0;
    return subscription->is_outdated || age > refresh_seconds ||
           (has_gaps && subscription->has_dump && age > patience_seconds);
}

static bool check_progress(Contact *contact)
{
    const Subscription *subscription = &contact->subscription;
    const double now = contact->mirror.now;
    if (now - subscription->answered_at > patience_seconds) {
        return FAIL(&contact->problem, "no answer from %s", contact->name);
    }
    const Status *status = &contact->mirror.status;
    const double age = now - subscription->began_at;
    const bool has_meters = subscription->meter_rounds >= ROUNDS_TO_TRUST_METERS &&
                            age * status->rate >= PERIODS_TO_TRUST_METERS * status->period;
    const bool is_whole = subscription->has_status && subscription->has_dump && has_meters;
    if (is_whole && !subscription->is_outdated) {
        contact->state = CONTACT_LIVE;
    }
    const double dump_seconds = dump_seconds_per_source * (double)status->source_count;
    return is_whole || age <= patience_seconds + dump_seconds ||
           FAIL(&contact->problem, "%s answers, but not with its parameters and meters",
                contact->name);
}

static bool send_what_is_due(Contact *contact)
{
    Subscription *subscription = &contact->subscription;
    const double now = contact->mirror.now;
    if (needs_refreshing(contact)) {
        return subscribe(contact);
    }
    if (now - subscription->renewed_at >= renewal_seconds) {
        subscription->renewed_at = now;
        return ask(contact, "/subscribe");
    }
    if (now - subscription->asked_at >= asking_seconds) {
        subscription->asked_at = now;
        const bool needs_dump = subscription->is_dump_refused;
        subscription->is_dump_refused = false;
        return ask(contact, "/status") && (!needs_dump || ask(contact, "/dump"));
    }
    return true;
}

void contact_keep_up(Contact *contact)
{
    const double now = clock_seconds(CLOCK_MONOTONIC);
    /* After Ctrl-Z or a full pipe, the silence has not been the daemon's. */
    const bool was_held_up = now - contact->mirror.now > patience_seconds / 2;
    contact->mirror.now = now;
    bool is_good = true;
    if (contact->daemon.socket >= 0 && !was_held_up) {
        is_good = read_packets(contact) && check_progress(contact) && send_what_is_due(contact);
    } else if (now - contact->subscription.began_at >= asking_seconds) {
        is_good = subscribe(contact);
    }
    if (!is_good) {
        lose(contact);
    }
}

Contact *contact_create(const Endpoint *daemon)
{
    Contact *contact = ALLOCATE(Contact, 1);
    if (contact != NULL) {
        contact->daemon = (Peer){.socket = -1, .endpoint = *daemon};
        endpoint_describe(daemon, contact->name);
        mirror_clear(&contact->mirror);
    }
    return contact;
}

void contact_destroy(Contact *contact)
{
    if (contact != NULL) {
        hang_up(contact);
    }
    free(contact);
}
