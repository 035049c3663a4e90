#include "daemon/jack/port_connections.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

/* A server that is stopping, or a card that is being unplugged, first undoes its connections. Only
 * one that stays undone for this long was undone on purpose. */
static const double doubt_seconds = 0.5;
/* In case the audio thread has stopped. */
static const double longest_fade_seconds = 0.5;

typedef enum {
    CONNECTION_ORDERED,
    CONNECTION_WAITING,
    CONNECTION_MADE,
    CONNECTION_MISSING,
    CONNECTION_LEAVING,
} ConnectionState;

struct PortConnection {
    PortConnection *next;
    ConnectionState state;
    double missing_since;
    /* Any other program takes its connections with it when it quits, as is usual with JACK. */
    bool outlasts_peer;
    char peer[];
};

/* Where the list points to it, or to nothing at its end. */
static PortConnection **find(PortConnections *connections, const char *peer)
{
    PortConnection **place = &connections->first;
    while (*place != NULL && strcmp((*place)->peer, peer) != 0) {
        place = &(*place)->next;
    }
    return place;
}

/* NULL when out of memory. */
static PortConnection *remember(PortConnections *connections, const char *peer)
{
    PortConnection **place = find(connections, peer);
    if (*place == NULL) {
        const size_t size = strlen(peer) + 1;
        *place = calloc(1, sizeof(PortConnection) + size);
        if (*place != NULL) {
            memcpy((*place)->peer, peer, size);
        }
    }
    return *place;
}

static void forget(PortConnection **place)
{
    PortConnection *connection = *place;
    *place = connection->next;
    free(connection);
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
static void mark(PortConnections *connections, OwnPort own, const char *peer, ConnectionState state)
{
    const jack_port_t *port = jack_port_by_name(own.client, peer);
    for (PortConnection *connection = connections->first; connection != NULL;
         connection = connection->next) {
        if (strcmp(connection->peer, peer) == 0 ||
            (port != NULL && jack_port_by_name(own.client, connection->peer) == port)) {
            connection->state = state;
        }
    }
}

bool port_connections_add(PortConnections *connections, OwnPort own, const char *peer)
{
    PortConnection *connection = remember(connections, peer);
    if (connection != NULL) {
        connection->outlasts_peer = true;
    }
    mark(connections, own, peer, CONNECTION_ORDERED);
    return connection != NULL && is_there_for(own, peer);
}

static void learn(PortConnections *connections, OwnPort own)
{
    const char **peers = jack_port_get_connections(own.port);
    for (size_t i = 0; peers != NULL && peers[i] != NULL; i++) {
        const jack_port_t *port = jack_port_by_name(own.client, peers[i]);
        PortConnection *connection = port != NULL ? remember(connections, peers[i]) : NULL;
        if (connection != NULL && connection->state != CONNECTION_LEAVING) {
            connection->state = CONNECTION_MADE;
            connection->outlasts_peer |= (jack_port_flags(port) & JackPortIsPhysical) != 0;
        }
    }
    jack_free((void *)peers);
}

void port_connections_remove(PortConnections *connections, OwnPort own, const char *peer)
{
    /* Or a review would learn of the connection by the port's own name, and keep it. */
    learn(connections, own);
    mark(connections, own, peer, CONNECTION_LEAVING);
}

static bool is_wanted(const PortConnection *connection)
{
    return connection->state == CONNECTION_ORDERED || connection->state == CONNECTION_WAITING;
}

/* Not if a connection is to stay, whose sound would have a gap. */
static bool needs_fade(const PortConnections *connections, OwnPort own)
{
    bool has_change = false;
    for (const PortConnection *connection = connections->first; connection != NULL;
         connection = connection->next) {
        if (!is_connected(own, connection->peer)) {
            has_change |= is_wanted(connection) && is_there_for(own, connection->peer);
        } else if (connection->state == CONNECTION_LEAVING) {
            has_change = true;
        } else {
            return false;
        }
    }
    return has_change;
}

/* True while the changes have to wait for that. */
static bool fade_out(PortConnections *connections, OwnPort own, double now)
{
    if (connections->fading_until == 0) {
        connections->fading_until = now + longest_fade_seconds;
    }
    return !port_fade_out(own.fades, own.index, is_input(own.port)) &&
           now < connections->fading_until;
}

/* False if it is to be forgotten. */
static bool reconcile_connection(PortConnection *connection, OwnPort own, double now,
                                 ConnectionStatus *status)
{
    if (connection->state == CONNECTION_LEAVING) {
        if (is_connected(own, connection->peer)) {
            patch(jack_disconnect, own, connection->peer);
        }
        return false;
    }
    if (is_connected(own, connection->peer)) {
        connection->state = CONNECTION_MADE;
    } else if (is_wanted(connection)) {
        const bool is_made = make(own, connection->peer);
        status->made_count += is_made && connection->state == CONNECTION_WAITING ? 1 : 0;
        connection->state = is_made ? CONNECTION_MADE : CONNECTION_WAITING;
    } else if (connection->outlasts_peer &&
               jack_port_by_name(own.client, connection->peer) == NULL) {
        connection->state = CONNECTION_WAITING;
    } else if (connection->state == CONNECTION_MADE) {
        connection->state = CONNECTION_MISSING;
        connection->missing_since = now;
    }
    status->waiting_count += connection->state == CONNECTION_WAITING ? 1 : 0;
    status->is_unsure |= connection->state == CONNECTION_MISSING;
    return connection->state != CONNECTION_MISSING ||
           now < connection->missing_since + doubt_seconds;
}

void port_connections_reconcile(PortConnections *connections, OwnPort own, double now,
                                ConnectionStatus *status)
{
    learn(connections, own);
    if (own.is_heard && needs_fade(connections, own) && fade_out(connections, own, now)) {
        status->is_fading = true;
        return;
    }
    for (PortConnection **place = &connections->first; *place != NULL;) {
        if (reconcile_connection(*place, own, now, status)) {
            place = &(*place)->next;
        } else {
            forget(place);
        }
    }
    connections->fading_until = 0;
    port_fade_in(own.fades, own.index);
}

void port_connections_suspend(PortConnections *connections)
{
    for (PortConnection *connection = connections->first; connection != NULL;
         connection = connection->next) {
        connection->state =
            connection->state == CONNECTION_LEAVING ? CONNECTION_LEAVING : CONNECTION_WAITING;
    }
    connections->fading_until = 0;
}

void port_connections_release(PortConnections *connections)
{
    while (connections->first != NULL) {
        forget(&connections->first);
    }
}
