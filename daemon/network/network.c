#include "daemon/network/network.h"

#include <string.h>
#include <unistd.h>

#include "base/os/clock.h"

enum {
    MAX_SENDING_TRIES = 3
};

/* A socket is read for at most this long at a time, so that other work continues during a flood. */
static const double longest_reading_seconds = 0.0005;

bool network_open(Network *network, const NetworkOptions *options, Error *error)
{
    network->options = options;
    for (size_t i = 0; i < options->port_count; i++) {
        if (!listeners_add(&network->listeners, options->host, options->ports[i], error)) {
            return false;
        }
    }
    return true;
}

static void drop_connection(Network *network, size_t index)
{
    connection_destroy(network->connections[index]);
    network->connection_count--;
    memmove((void *)&network->connections[index], (void *)&network->connections[index + 1],
            (network->connection_count - index) * sizeof(Connection *));
}

void network_close(Network *network)
{
    while (network->connection_count > 0) {
        drop_connection(network, 0);
    }
    listeners_close(&network->listeners);
}

static void flush_connections(Network *network, const Receiver *receiver)
{
    for (size_t i = network->connection_count; i-- > 0;) {
        Connection *connection = network->connections[i];
        connection_flush(connection);
        if (connection->has_stalled) {
            receiver->on_refusal(receiver->context, &connection->peer, NOT_READING);
        }
        if (connection->has_ended) {
            drop_connection(network, i);
        }
    }
}

size_t network_prepare(Network *network, const Receiver *receiver, struct pollfd *watched)
{
    flush_connections(network, receiver);
    const bool is_backing_off = acceptor_backoff_seconds(&network->acceptor) > 0;
    size_t count = 0;
    for (size_t i = 0; i < network->listeners.count; i++) {
        const ListenSocket *listener = &network->listeners.each[i];
        const bool is_skipped = is_backing_off && listener->type == SOCK_STREAM;
        watched[count++] = (struct pollfd){is_skipped ? -1 : listener->socket, POLLIN, 0};
    }
    for (size_t i = 0; i < network->connection_count; i++) {
        const Connection *connection = network->connections[i];
        const short events = connection->unsent_size > 0 ? POLLIN | POLLOUT : POLLIN;
        watched[count++] = (struct pollfd){connection->peer.socket, events, 0};
    }
    return count;
}

bool network_allows(const NetworkOptions *options, const Endpoint *endpoint)
{
    bool is_allowed = options->allowed_count == 0;
    for (size_t i = 0; i < options->allowed_count && !is_allowed; i++) {
        is_allowed = subnet_contains(&options->allowed[i], endpoint);
    }
    return is_allowed;
}

static bool admits(Network *network, const Receiver *receiver, const Peer *peer)
{
    const bool is_allowed = network_allows(network->options, &peer->endpoint);
    if (!is_allowed) {
        network->refused_count++;
        receiver->on_refusal(receiver->context, peer, OUTSIDE_ALLOWED);
    }
    return is_allowed;
}

/* Returns false if no more datagrams are waiting. */
static bool read_datagrams(Network *network, const Receiver *receiver, int socket)
{
    const size_t count = udp_receive_many(socket, network->incoming);
    for (const Datagram *each = network->incoming; each < network->incoming + count; each++) {
        if (admits(network, receiver, &each->sender)) {
            receiver->on_packet(receiver->context, each->packet, each->size, &each->sender);
        }
    }
    return count == DATAGRAMS_AT_ONCE;
}

/* A console may have good reason to be silent for an hour. So a live connection is closed to make
 * room only if it has never sent a packet. */
static bool make_room(Network *network)
{
    if (network->connection_count < MAX_CONNECTIONS) {
        return true;
    }
    for (size_t i = 0; i < network->connection_count; i++) {
        if (!network->connections[i]->has_sent_packet || network->connections[i]->has_ended) {
            drop_connection(network, i);
            return true;
        }
    }
    return false;
}

static void accept_connection(Network *network, const Receiver *receiver, int socket)
{
    Peer peer = {.connection = ++network->last_connection_id};
    peer.socket = acceptor_accept(&network->acceptor, socket, &peer.endpoint);
    if (peer.socket < 0) {
        return;
    }
    if (!admits(network, receiver, &peer)) {
        close(peer.socket);
    } else if (!make_room(network)) {
        receiver->on_refusal(receiver->context, &peer, "there are too many TCP clients");
        close(peer.socket);
    } else {
        Connection *connection = connection_create(peer);
        network->connections[network->connection_count] = connection;
        network->connection_count += connection != NULL ? 1 : 0;
    }
}

static void serve_connection(Connection *connection, const Receiver *receiver)
{
    const double until = clock_seconds(CLOCK_MONOTONIC) + longest_reading_seconds;
    while (connection_read(connection, receiver) && clock_seconds(CLOCK_MONOTONIC) < until) {
    }
}

static void serve_datagrams(Network *network, const Receiver *receiver, struct pollfd watched)
{
    Peer bounced;
    while ((watched.revents & POLLERR) != 0 && udp_take_bounce(watched.fd, &bounced)) {
        receiver->on_bounce(receiver->context, &bounced);
    }
    const double until = clock_seconds(CLOCK_MONOTONIC) + longest_reading_seconds;
    while (read_datagrams(network, receiver, watched.fd) &&
           clock_seconds(CLOCK_MONOTONIC) < until) {
    }
}

void network_serve(Network *network, const Receiver *receiver, const struct pollfd *watched)
{
    const ListenSockets *listeners = &network->listeners;
    /* The connections are served first, because accepting a new one may renumber them. */
    for (size_t i = 0; i < network->connection_count; i++) {
        if (watched[listeners->count + i].revents != 0) {
            serve_connection(network->connections[i], receiver);
        }
    }
    for (size_t i = 0; i < listeners->count; i++) {
        if (watched[i].revents != 0 && listeners->each[i].type == SOCK_STREAM) {
            accept_connection(network, receiver, watched[i].fd);
        } else if (watched[i].revents != 0) {
            serve_datagrams(network, receiver, watched[i]);
        }
    }
}

static Connection *connection_to(const Network *network, const Peer *peer)
{
    for (size_t i = 0; i < network->connection_count; i++) {
        if (network->connections[i]->peer.connection == peer->connection) {
            return network->connections[i];
        }
    }
    return NULL;
}

bool network_reaches(const Network *network, const Peer *peer)
{
    const Forwarder *forwarder = &network->forwarder;
    return peer->connection == 0 || connection_to(network, peer) != NULL ||
           (forwarder->context != NULL && forwarder->reaches(forwarder->context, peer));
}

/* Returns true if the peer is one of the daemon's own sockets, for example when 4002 is one of its
 * ports. The daemon would mistake its own answers for settings. */
static bool is_own(const Network *network, const Peer *peer)
{
    for (size_t i = 0; i < network->listeners.count; i++) {
        const Endpoint *own = &network->listeners.each[i].endpoint;
        if (endpoint_port(own) == endpoint_port(&peer->endpoint) &&
            (endpoint_is_loopback(&peer->endpoint) || endpoint_equals(own, &peer->endpoint))) {
            return true;
        }
    }
    return false;
}

/* Tries several times, because a send may fail only to report that an earlier packet bounced. */
static bool send_datagram(const Network *network, const Peer *peer, size_t size)
{
    for (int i = 0; i < MAX_SENDING_TRIES && !is_own(network, peer); i++) {
        if (udp_send_packet(peer, network->outgoing, size)) {
            return true;
        }
    }
    return false;
}

static bool send_packet(Network *network, const Peer *peer, size_t size)
{
    if (peer->connection == 0) {
        return send_datagram(network, peer, size);
    }
    Connection *connection = connection_to(network, peer);
    if (connection != NULL) {
        return connection_send(connection, network->outgoing, size);
    }
    const Forwarder *forwarder = &network->forwarder;
    return forwarder->context != NULL &&
           forwarder->send(forwarder->context, peer, network->outgoing, size);
}

void network_send(Network *network, const Peer *peer, const Message *message)
{
    const size_t size = packet_encode(message, network->outgoing);
    if (size == 0 || !send_packet(network, peer, size)) {
        network->unsent_count++;
    }
}

unsigned long network_lost_count(const Network *network)
{
    unsigned long count = 0;
    for (size_t i = 0; i < network->listeners.count; i++) {
        const ListenSocket *listener = &network->listeners.each[i];
        count += listener->type == SOCK_DGRAM ? os_udp_drop_count(listener->socket) : 0;
    }
    return count;
}
