#include "daemon/jack/links.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

/* A server that is stopping, or a card that is being unplugged, first undoes its connections. Only
 * one that stays undone for this long was undone on purpose. */
static const double doubt_seconds = 0.5;

typedef enum {
    LINK_WAITING,
    LINK_MADE,
    LINK_MISSING,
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

typedef int Patching(jack_client_t *client, const char *source, const char *destination);

static int patch(Patching *action, OwnPort own, const char *peer)
{
    const char *name = jack_port_name(own.port);
    const bool is_input = (jack_port_flags(own.port) & JackPortIsInput) != 0;
    return is_input ? action(own.client, peer, name) : action(own.client, name, peer);
}

static bool make(OwnPort own, const char *peer)
{
    if (jack_port_by_name(own.client, peer) == NULL) {
        return false;
    }
    const int status = patch(jack_connect, own, peer);
    return status == 0 || status == EEXIST;
}

bool links_add(Links *links, OwnPort own, const char *peer)
{
    const bool is_made = make(own, peer);
    Link *link = remember(links, peer);
    if (link != NULL) {
        link->state = is_made ? LINK_MADE : LINK_WAITING;
        link->outlasts_peer = true;
    }
    return is_made;
}

/* `peer` may be an alias, and so the same port may be remembered by two names. */
void links_remove(Links *links, OwnPort own, const char *peer)
{
    const jack_port_t *port = jack_port_by_name(own.client, peer);
    for (Link **place = &links->first; *place != NULL;) {
        const char *name = (*place)->peer;
        if (strcmp(name, peer) == 0 ||
            (port != NULL && jack_port_by_name(own.client, name) == port)) {
            forget(place);
        } else {
            place = &(*place)->next;
        }
    }
    if (port != NULL) {
        patch(jack_disconnect, own, peer);
    }
}

static void learn(Links *links, OwnPort own)
{
    const char **peers = jack_port_get_connections(own.port);
    for (size_t i = 0; peers != NULL && peers[i] != NULL; i++) {
        const jack_port_t *port = jack_port_by_name(own.client, peers[i]);
        Link *link = port != NULL ? remember(links, peers[i]) : NULL;
        if (link != NULL) {
            link->state = LINK_MADE;
            link->outlasts_peer |= (jack_port_flags(port) & JackPortIsPhysical) != 0;
        }
    }
    jack_free((void *)peers);
}

/* False if it is to be forgotten. */
static bool review_link(Link *link, OwnPort own, double now, Review *review)
{
    const bool has_peer = jack_port_by_name(own.client, link->peer) != NULL;
    if (has_peer && jack_port_connected_to(own.port, link->peer) != 0) {
        link->state = LINK_MADE;
    } else if (link->state == LINK_WAITING) {
        if (make(own, link->peer)) {
            link->state = LINK_MADE;
            review->made_count++;
        }
    } else if (!has_peer && link->outlasts_peer) {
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
    for (Link **place = &links->first; *place != NULL;) {
        if (review_link(*place, own, now, review)) {
            place = &(*place)->next;
        } else {
            forget(place);
        }
    }
}

void links_suspend(Links *links)
{
    for (Link *link = links->first; link != NULL; link = link->next) {
        link->state = LINK_WAITING;
    }
}

void links_release(Links *links)
{
    while (links->first != NULL) {
        forget(&links->first);
    }
}
