#include "daemon/oscquery/clients.h"

#include "base/os/clock.h"
#include "base/os/events.h"
#include "daemon/notify/burst.h"

#define WEB_CLIENT "a web client"

enum {
    CHECKS_PER_TURN = 64
};

static const double turn_seconds = 0.0004;
static const double backlog_poll_seconds = 0.01;

static Client *client_of(const Clients *clients, const Peer *peer)
{
    for (size_t i = 0; i < clients->count; i++) {
        if (clients->each[i]->channel->peer.connection == peer->connection) {
            return clients->each[i];
        }
    }
    return NULL;
}

static bool forwarder_reaches(void *clients, const Peer *peer)
{
    return client_of(clients, peer) != NULL;
}

static bool forwarder_send(void *clients, const Peer *peer, const unsigned char *packet,
                           size_t size)
{
    Client *client = client_of(clients, peer);
    return client != NULL && client_send(client, FRAME_PACKET, packet, size);
}

bool clients_init(Clients *clients, AcceptQueue *accept_queue, const Readings *readings,
                  Replies *replies, const char *name, Error *error)
{
    if (accept_queue == NULL) {
        return true;
    }
    Network *network = replies->network;
    network->forwarder = (Forwarder){forwarder_reaches, forwarder_send, clients};
    clients->accept_queue = accept_queue;
    clients->replies = replies;
    clients->context =
        (QueryContext){tree_create(), readings, name, &network->listeners.each[0].endpoint};
    return clients->context.root != NULL || FAIL(error, OUT_OF_MEMORY);
}

static void drop(Clients *clients, size_t index)
{
    Client *client = clients->each[index];
    clients->each[index] = clients->each[--clients->count];
    client->channel->is_dropped = true;
    web_channel_release(client->channel);
    listen_list_release(&client->listen_list);
    free(client);
}

void clients_release(Clients *clients)
{
    while (clients->count > 0) {
        drop(clients, 0);
    }
    free((void *)clients->context.root);
}

int clients_descriptor(const Clients *clients)
{
    return clients->accept_queue != NULL ? clients->accept_queue->control_wakeup : -1;
}

static const Scene *scene_of(const Clients *clients)
{
    return clients->context.readings->session->scene;
}

static void record_refusal(const Clients *clients, const Peer *peer, const char *reason)
{
    rejections_record(&clients->replies->rejections, REJECTED_AT_ONCE, peer, WEB_CLIENT, reason);
}

static void accept_new_channels(Clients *clients)
{
    AcceptQueue *accept_queue = clients->accept_queue;
    Refusal refusal;
    while (ring_buffer_read(accept_queue->refusals, &refusal)) {
        clients->replies->network->refused_count +=
            strcmp(refusal.reason, OUTSIDE_ALLOWED) == 0 ? 1 : 0;
        record_refusal(clients, &refusal.peer, refusal.reason);
    }
    WebChannel *channel = NULL;
    while (clients->count < MAX_WEB_CHANNELS &&
           ring_buffer_read(accept_queue->new_channels, (void *)&channel)) {
        Client *client = calloc(1, sizeof(Client));
        if (client == NULL) {
            channel->is_dropped = true;
            web_channel_release(channel);
            os_event_signal(accept_queue->web_wakeup);
            continue;
        }
        client->channel = channel;
        if (channel->is_websocket) {
            client->tree_shape = tree_shape_of(scene_of(clients));
        }
        clients->each[clients->count++] = client;
    }
}

/* Returns the next client in round-robin order. There must be at least one client. */
static Client *next_client(const Clients *clients, size_t *next)
{
    *next = (*next + 1) % clients->count;
    return clients->each[*next];
}

void clients_serve(Clients *clients, const Receiver *receiver)
{
    os_event_clear(clients->accept_queue->control_wakeup);
    accept_new_channels(clients);
    const double until = clock_seconds(CLOCK_MONOTONIC) + turn_seconds;
    for (size_t quiet_count = 0; quiet_count < clients->count;) {
        Client *client = next_client(clients, &clients->next_to_read);
        const bool has_read = client_read(client, &clients->context, clients->replies, receiver);
        quiet_count = has_read ? 0 : quiet_count + 1;
        if (clock_seconds(CLOCK_MONOTONIC) > until) {
            os_event_signal(clients->accept_queue->control_wakeup);
            return;
        }
    }
}

void clients_begin_round(Clients *clients)
{
    if (clients->count == 0) {
        return;
    }
    const TreeShape tree_shape = tree_shape_of(scene_of(clients));
    for (size_t i = 0; i < clients->count; i++) {
        Client *client = clients->each[i];
        if (client->channel->is_websocket && client_has_room(client) &&
            !listen_list_is_in_round(&client->listen_list)) {
            client_begin_round(client, scene_of(clients), &tree_shape);
        }
    }
}

/* Returns false if the client's round was already over, or must wait until the client has caught
 * up. */
static bool send_notifications(const Clients *clients, Client *client)
{
    if (!client_has_room(client)) {
        return false;
    }
    size_t checks = 0;
    for (; checks < CHECKS_PER_TURN && listen_list_is_in_round(&client->listen_list); checks++) {
        Notification notification;
        if (listen_list_check_next(&client->listen_list, clients->context.readings,
                                   &notification)) {
            network_send(clients->replies->network, &client->channel->peer, &notification.message);
        }
    }
    return checks > 0;
}

bool clients_send_burst(Clients *clients)
{
    const double until = clock_seconds(CLOCK_MONOTONIC) + turn_seconds;
    for (size_t done_count = 0; done_count < clients->count;) {
        const bool has_checked =
            send_notifications(clients, next_client(clients, &clients->next_to_notify));
        done_count = has_checked ? 0 : done_count + 1;
        if (has_checked && clock_seconds(CLOCK_MONOTONIC) > until) {
            return true;
        }
    }
    return false;
}

/* Returns the seconds until more work is due. */
static double write_answers(Clients *clients)
{
    const double now = clock_seconds(CLOCK_MONOTONIC);
    double seconds = HUGE_VAL;
    for (size_t i = 0; i < clients->count; i++) {
        Client *client = next_client(clients, &clients->next_to_answer);
        if (client_is_being_answered(client) && client_has_room(client)) {
            client_write_answer(client, &clients->context, now + turn_seconds);
            clients->next_piece_time = now + burst_seconds;
            return burst_seconds;
        }
        seconds = client_is_being_answered(client) ? backlog_poll_seconds : seconds;
    }
    return seconds;
}

/* Drops the clients that are finished, and wakes the web thread if any client has work for it. */
static void finish_poll(Clients *clients)
{
    bool needs_wakeup = false;
    for (size_t i = clients->count; i-- > 0;) {
        Client *client = clients->each[i];
        needs_wakeup |= client->needs_wakeup || client->failure != NULL;
        client->needs_wakeup = false;
        if (client->failure != NULL) {
            record_refusal(clients, &client->channel->peer, client->failure);
        }
        if (client_is_finished(client)) {
            drop(clients, i);
        }
    }
    if (needs_wakeup) {
        os_event_signal(clients->accept_queue->web_wakeup);
    }
}

double clients_poll(Clients *clients)
{
    const double wait = clients->next_piece_time - clock_seconds(CLOCK_MONOTONIC);
    const double seconds = wait > 0 ? wait : write_answers(clients);
    finish_poll(clients);
    /* Channels that found no room earlier may fit now. */
    if (clients->accept_queue != NULL && clients->count < MAX_WEB_CHANNELS &&
        ring_buffer_count(clients->accept_queue->new_channels) > 0) {
        os_event_signal(clients->accept_queue->control_wakeup);
    }
    return seconds;
}
