#include "daemon/jack/links.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

/* A server that is stopping, or a card that is being unplugged, first undoes its connections. Only
 * one that stays undone for this long was undone on purpose. */
static const double doubt_seconds = 0.5;
/* In case the audio thread has stopped. */
static const double longest_fade_seconds = 0.5;

typedef enum {
    LINK_ORDERED,
    LINK_WAITING,
    LINK_MADE,
    LINK_MISSING,
    LINK_LEAVING,
} LinkState;

struct Link {
    Link *next;
    LinkState state;
    double missing_since;
    /* Any other program takes its connections with it when it quits, as is usual with JACK. */
    bool outlasts_peer;
    char peer[];
};

/* Where the list points to it, or to nothing at its end. */
static Link **find(Links *links, const char *peer)
{
    Link **place = &links->first;
    while (*place != NULL && strcmp((*place)->peer, peer) != 0) {
        place = &(*place)->next;
    }
    return place;
}

/* NULL when out of memory. */
static Link *remember(Links *links, const char *peer)
{
    Link **place = find(links, peer);
    if (*place == NULL) {
        const size_t size = strlen(peer) + 1;
        *place = calloc(1, sizeof(Link) + size);
        if (*place != NULL) {
            memcpy((*place)->peer, peer, size);
        }
    }
    return *place;
}

static void forget(Link **place)
{
    Link *link = *place;
    *place = link->next;
    free(link);
}

static bool is_input(const jack_port_t *port)
{
    return (jack_port_flags(port) & JackPortIsInput) != 0;
}

typedef int Patching(jack_client_t *client, const char *source, const char *destination);

static int patch(Patching *action, OwnPort own, const char *peer)
{
    const char *name = jack_port_name(own.port);
    return is_input(own.port) ? action(own.client, peer, name) : action(own.client, name, peer);
}

static bool is_there_for(OwnPort own, const char *peer)
{
    const jack_port_t *port = jack_port_by_name(own.client, peer);
    return port != NULL && is_input(port) != is_input(own.port) &&
           strcmp(jack_port_type(port), JACK_DEFAULT_AUDIO_TYPE) == 0;
}

static bool is_connected(OwnPort own, const char *peer)
{
    return jack_port_by_name(own.client, peer) != NULL &&
           jack_port_connected_to(own.port, peer) != 0;
}

static bool make(OwnPort own, const char *peer)
{
    if (!is_there_for(own, peer)) {
        return false;
    }
    const int status = patch(jack_connect, own, peer);
    return status == 0 || status == EEXIST;
}

/* `peer` may be an alias, and so the same port may be remembered by two names. */
static void mark(Links *links, OwnPort own, const char *peer, LinkState state)
{
    const jack_port_t *port = jack_port_by_name(own.client, peer);
    for (Link *link = links->first; link != NULL; link = link->next) {
        if (strcmp(link->peer, peer) == 0 ||
            (port != NULL && jack_port_by_name(own.client, link->peer) == port)) {
            link->state = state;
        }
    }
}

bool links_add(Links *links, OwnPort own, const char *peer)
{
    Link *link = remember(links, peer);
    if (link != NULL) {
        link->outlasts_peer = true;
    }
    mark(links, own, peer, LINK_ORDERED);
    return link != NULL && is_there_for(own, peer);
}

static void learn(Links *links, OwnPort own)
{
    const char **peers = jack_port_get_connections(own.port);
    for (size_t i = 0; peers != NULL && peers[i] != NULL; i++) {
        const jack_port_t *port = jack_port_by_name(own.client, peers[i]);
        Link *link = port != NULL ? remember(links, peers[i]) : NULL;
        if (link != NULL && link->state != LINK_LEAVING) {
            link->state = LINK_MADE;
            link->outlasts_peer |= (jack_port_flags(port) & JackPortIsPhysical) != 0;
        }
    }
    jack_free((void *)peers);
}

void links_remove(Links *links, OwnPort own, const char *peer)
{
    /* Or a review would learn of the connection by the port's own name, and keep it. */
    learn(links, own);
    mark(links, own, peer, LINK_LEAVING);
}

static bool is_wanted(const Link *link)
{
    return link->state == LINK_ORDERED || link->state == LINK_WAITING;
}

/* Not if a connection is to stay, whose sound would have a gap. */
static bool needs_fade(const Links *links, OwnPort own)
{
    bool has_change = false;
    for (const Link *link = links->first; link != NULL; link = link->next) {
        if (!is_connected(own, link->peer)) {
            has_change |= is_wanted(link) && is_there_for(own, link->peer);
        } else if (link->state == LINK_LEAVING) {
            has_change = true;
        } else {
            return false;
        }
    }
    return has_change;
}

/* True while the changes have to wait for that. */
static bool fade_out(Links *links, OwnPort own, double now)
{
    if (links->fading_until == 0) {
        links->fading_until = now + longest_fade_seconds;
    }
    return !valves_shut(own.valves, own.index, is_input(own.port)) && now < links->fading_until;
}

/* False if it is to be forgotten. */
static bool review_link(Link *link, OwnPort own, double now, Review *review)
{
    if (link->state == LINK_LEAVING) {
        if (is_connected(own, link->peer)) {
            patch(jack_disconnect, own, link->peer);
        }
        return false;
    }
    if (is_connected(own, link->peer)) {
        link->state = LINK_MADE;
    } else if (is_wanted(link)) {
        const bool is_made = make(own, link->peer);
        review->made_count += is_made && link->state == LINK_WAITING ? 1 : 0;
        link->state = is_made ? LINK_MADE : LINK_WAITING;
    } else if (link->outlasts_peer && jack_port_by_name(own.client, link->peer) == NULL) {
        link->state = LINK_WAITING;
    } else if (link->state == LINK_MADE) {
        link->state = LINK_MISSING;
        link->missing_since = now;
    }
    review->waiting_count += link->state == LINK_WAITING ? 1 : 0;
    review->is_unsure |= link->state == LINK_MISSING;
    return link->state != LINK_MISSING || now < link->missing_since + doubt_seconds;
}

void links_review(Links *links, OwnPort own, double now, Review *review)
{
    learn(links, own);
    if (own.is_heard && needs_fade(links, own) && fade_out(links, own, now)) {
        review->is_fading = true;
        return;
    }
    for (Link **place = &links->first; *place != NULL;) {
        if (review_link(*place, own, now, review)) {
            place = &(*place)->next;
        } else {
            forget(place);
        }
    }
    links->fading_until = 0;
    valves_open(own.valves, own.index);
}

void links_suspend(Links *links)
{
    for (Link *link = links->first; link != NULL; link = link->next) {
        link->state = link->state == LINK_LEAVING ? LINK_LEAVING : LINK_WAITING;
    }
    links->fading_until = 0;
}

void links_release(Links *links)
{
    while (links->first != NULL) {
        forget(&links->first);
    }
}
