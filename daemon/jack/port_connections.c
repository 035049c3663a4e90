#include "daemon/jack/port_connections.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

/* A server that is stopping, or a card that is being unplugged, first breaks its connections. A
 * connection counts as broken on purpose only if it stays broken for this long. */
static const double grace_seconds = 0.5;
/* This timeout ends a fade if the audio thread has stopped. */
static const double longest_fade_seconds = 0.5;

typedef enum {
    CONNECTION_REQUESTED,
    CONNECTION_WAITING,
    CONNECTION_MADE,
    CONNECTION_MISSING,
    CONNECTION_REMOVING,
} ConnectionState;

struct PortConnection {
    PortConnection *next;
    ConnectionState state;
    double missing_since;
    /* If this is true, the connection is made again when its peer comes back. That holds for the
     * daemon's own connections and for physical ports. Any other program loses its connections when
     * it quits, as is usual with JACK. */
    bool is_persistent;
    char peer[];
};

/* Returns the link that points to the connection with `peer`, or else the NULL link at the end of
 * the list. */
static PortConnection **find(PortConnections *connections, const char *peer)
{
    PortConnection **link = &connections->first;
    while (*link != NULL && strcmp((*link)->peer, peer) != 0) {
        link = &(*link)->next;
    }
    return link;
}

/* Returns NULL when out of memory. */
static PortConnection *find_or_add(PortConnections *connections, const char *peer)
{
    PortConnection **link = find(connections, peer);
    if (*link == NULL) {
        const size_t size = strlen(peer) + 1;
        *link = calloc(1, sizeof(PortConnection) + size);
        if (*link != NULL) {
            memcpy((*link)->peer, peer, size);
        }
    }
    return *link;
}

static void remove_at(PortConnection **link)
{
    PortConnection *connection = *link;
    *link = connection->next;
    free(connection);
}

static bool is_input(const jack_port_t *port)
{
    return (jack_port_flags(port) & JackPortIsInput) != 0;
}

typedef int ConnectFunction(jack_client_t *client, const char *source, const char *destination);

static int call_in_signal_order(ConnectFunction *action, OwnPort own, const char *peer)
{
    const char *name = jack_port_name(own.port);
    return is_input(own.port) ? action(own.client, peer, name) : action(own.client, name, peer);
}

static bool can_connect(OwnPort own, const char *peer)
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

static bool make_connection(OwnPort own, const char *peer)
{
    if (!can_connect(own, peer)) {
        return false;
    }
    const int status = call_in_signal_order(jack_connect, own, peer);
    return status == 0 || status == EEXIST;
}

/* `peer` may be an alias, so the same port may be in the list under two names. */
static void set_state(PortConnections *connections, OwnPort own, const char *peer,
                      ConnectionState state)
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
    PortConnection *connection = find_or_add(connections, peer);
    if (connection != NULL) {
        connection->is_persistent = true;
    }
    set_state(connections, own, peer, CONNECTION_REQUESTED);
    return connection != NULL && can_connect(own, peer);
}

static void scan_connections(PortConnections *connections, OwnPort own)
{
    const char **peers = jack_port_get_connections(own.port);
    for (size_t i = 0; peers != NULL && peers[i] != NULL; i++) {
        const jack_port_t *port = jack_port_by_name(own.client, peers[i]);
        PortConnection *connection = port != NULL ? find_or_add(connections, peers[i]) : NULL;
        if (connection != NULL && connection->state != CONNECTION_REMOVING) {
            connection->state = CONNECTION_MADE;
            connection->is_persistent |= (jack_port_flags(port) & JackPortIsPhysical) != 0;
        }
    }
    jack_free((void *)peers);
}

void port_connections_remove(PortConnections *connections, OwnPort own, const char *peer)
{
    /* Without this scan, reconciling would find the connection under the peer's real name, and
     * would keep it. */
    scan_connections(connections, own);
    set_state(connections, own, peer, CONNECTION_REMOVING);
}

static bool is_wanted(const PortConnection *connection)
{
    return connection->state == CONNECTION_REQUESTED || connection->state == CONNECTION_WAITING;
}

/* Returns true if a connection is about to change, except when another connection stays. A fade
 * would make a gap in the sound of that other connection. */
static bool needs_fade(const PortConnections *connections, OwnPort own)
{
    bool has_change = false;
    for (const PortConnection *connection = connections->first; connection != NULL;
         connection = connection->next) {
        if (!is_connected(own, connection->peer)) {
            has_change |= is_wanted(connection) && can_connect(own, connection->peer);
        } else if (connection->state == CONNECTION_REMOVING) {
            has_change = true;
        } else {
            return false;
        }
    }
    return has_change;
}

/* Returns true while the changes have to wait for the fade-out. */
static bool fade_out(PortConnections *connections, OwnPort own, double now)
{
    if (connections->fading_until == 0) {
        connections->fading_until = now + longest_fade_seconds;
    }
    return !port_fade_out(own.fades, own.index, is_input(own.port)) &&
           now < connections->fading_until;
}

/* Returns false if the connection should be removed from the list. */
static bool reconcile_connection(PortConnection *connection, OwnPort own, double now,
                                 ConnectionStatus *status)
{
    if (connection->state == CONNECTION_REMOVING) {
        if (is_connected(own, connection->peer)) {
            call_in_signal_order(jack_disconnect, own, connection->peer);
        }
        return false;
    }
    if (is_connected(own, connection->peer)) {
        connection->state = CONNECTION_MADE;
    } else if (is_wanted(connection)) {
        const bool is_made = make_connection(own, connection->peer);
        status->made_count += is_made && connection->state == CONNECTION_WAITING ? 1 : 0;
        connection->state = is_made ? CONNECTION_MADE : CONNECTION_WAITING;
    } else if (connection->is_persistent &&
               jack_port_by_name(own.client, connection->peer) == NULL) {
        connection->state = CONNECTION_WAITING;
    } else if (connection->state == CONNECTION_MADE) {
        connection->state = CONNECTION_MISSING;
        connection->missing_since = now;
    }
    status->waiting_count += connection->state == CONNECTION_WAITING ? 1 : 0;
    status->is_undecided |= connection->state == CONNECTION_MISSING;
    return connection->state != CONNECTION_MISSING ||
           now < connection->missing_since + grace_seconds;
}

void port_connections_reconcile(PortConnections *connections, OwnPort own, double now,
                                ConnectionStatus *status)
{
    scan_connections(connections, own);
    if (own.is_audible && needs_fade(connections, own) && fade_out(connections, own, now)) {
        status->is_fading = true;
        return;
    }
    for (PortConnection **link = &connections->first; *link != NULL;) {
        if (reconcile_connection(*link, own, now, status)) {
            link = &(*link)->next;
        } else {
            remove_at(link);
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
            connection->state == CONNECTION_REMOVING ? CONNECTION_REMOVING : CONNECTION_WAITING;
    }
    connections->fading_until = 0;
}

void port_connections_release(PortConnections *connections)
{
    while (connections->first != NULL) {
        remove_at(&connections->first);
    }
}
