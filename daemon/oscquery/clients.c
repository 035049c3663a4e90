#include "daemon/oscquery/clients.h"

#include "base/clock.h"
#include "daemon/notify/burst.h"

#define WEB_CLIENT "a web client"

enum {
    LOOKS_PER_TURN = 64
};

static const double turn_seconds = 0.0004;
static const double catching_up_seconds = 0.01;

static Client *client_of(const Clients *clients, const Peer *peer)
{
    for (size_t i = 0; i < clients->count; i++) {
        if (clients->each[i]->line->peer.connection == peer->connection) {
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
    return client != NULL && client_send(client, LETTER_PACKET, packet, size);
}

bool clients_init(Clients *clients, Lobby *lobby, const Readings *readings, Replies *replies,
                  const char *name, Error *error)
{
    if (lobby == NULL) {
        return true;
    }
    Network *network = replies->network;
    network->forwarder = (Forwarder){forwarder_reaches, forwarder_send, clients};
    clients->lobby = lobby;
    clients->replies = replies;
    clients->host = (Host){tree_create(), readings, name, &network->listeners.each[0].endpoint};
    return clients->host.root != NULL || FAIL(error, OUT_OF_MEMORY);
}

static void drop(Clients *clients, size_t place)
{
    Client *client = clients->each[place];
    clients->each[place] = clients->each[--clients->count];
    client->line->is_dropped = true;
    line_release(client->line);
    listen_list_release(&client->listen_list);
    free(client);
}

void clients_release(Clients *clients)
{
    while (clients->count > 0) {
        drop(clients, 0);
    }
    free((void *)clients->host.root);
}

int clients_descriptor(const Clients *clients)
{
    return clients->lobby != NULL ? clients->lobby->control_bell : -1;
}

static const Scene *scene_of(const Clients *clients)
{
    return clients->host.readings->session->scene;
}

static void note_refusal(const Clients *clients, const Peer *peer, const char *reason)
{
    rejections_note(&clients->replies->rejections, REJECTED_AT_ONCE, peer, WEB_CLIENT, reason);
}

static void take_arrivals(Clients *clients)
{
    Lobby *lobby = clients->lobby;
    Refusal refusal;
    while (ring_buffer_read(lobby->refusals, &refusal)) {
        clients->replies->network->refused_count +=
            strcmp(refusal.reason, OUTSIDE_ALLOWED) == 0 ? 1 : 0;
        note_refusal(clients, &refusal.peer, refusal.reason);
    }
    Line *line = NULL;
    while (clients->count < MAX_LINES && ring_buffer_read(lobby->arrivals, (void *)&line)) {
        Client *client = calloc(1, sizeof(Client));
        if (client == NULL) {
            line->is_dropped = true;
            line_release(line);
            bell_ring(lobby->web_bell);
            continue;
        }
        client->line = line;
        if (line->is_socket) {
            client->outline = outline_of(scene_of(clients));
        }
        clients->each[clients->count++] = client;
    }
}

/* The next in the circle. There must be one. */
static Client *take_turn(const Clients *clients, size_t *next)
{
    *next = (*next + 1) % clients->count;
    return clients->each[*next];
}

void clients_serve(Clients *clients, const Receiver *receiver)
{
    bell_silence(clients->lobby->control_bell);
    take_arrivals(clients);
    const double until = clock_seconds(CLOCK_MONOTONIC) + turn_seconds;
    for (size_t quiet_count = 0; quiet_count < clients->count;) {
        Client *client = take_turn(clients, &clients->next_to_read);
        const bool has_read = client_read(client, &clients->host, clients->replies, receiver);
        quiet_count = has_read ? 0 : quiet_count + 1;
        if (clock_seconds(CLOCK_MONOTONIC) > until) {
            bell_ring(clients->lobby->control_bell);
            return;
        }
    }
}

void clients_begin_round(Clients *clients)
{
    if (clients->count == 0) {
        return;
    }
    const Outline outline = outline_of(scene_of(clients));
    for (size_t i = 0; i < clients->count; i++) {
        Client *client = clients->each[i];
        if (client->line->is_socket && client_keeps_up(client) &&
            !listen_list_is_in_round(&client->listen_list)) {
            client_begin_round(client, scene_of(clients), &outline);
        }
    }
}

/* False if its round was over, or has to wait until it has caught up. */
static bool tell_news(const Clients *clients, Client *client)
{
    if (!client_keeps_up(client)) {
        return false;
    }
    size_t looks = 0;
    for (; looks < LOOKS_PER_TURN && listen_list_is_in_round(&client->listen_list); looks++) {
        Notification notification;
        if (listen_list_check_next(&client->listen_list, clients->host.readings, &notification)) {
            network_send(clients->replies->network, &client->line->peer, &notification.message);
        }
    }
    return looks > 0;
}

bool clients_send_burst(Clients *clients)
{
    const double until = clock_seconds(CLOCK_MONOTONIC) + turn_seconds;
    for (size_t done_count = 0; done_count < clients->count;) {
        const bool has_looked = tell_news(clients, take_turn(clients, &clients->next_to_tell));
        done_count = has_looked ? 0 : done_count + 1;
        if (has_looked && clock_seconds(CLOCK_MONOTONIC) > until) {
            return true;
        }
    }
    return false;
}

/* Returns the seconds until more is due. */
static double write_answers(Clients *clients)
{
    const double now = clock_seconds(CLOCK_MONOTONIC);
    double seconds = HUGE_VAL;
    for (size_t i = 0; i < clients->count; i++) {
        Client *client = take_turn(clients, &clients->next_to_answer);
        if (client_is_being_answered(client) && client_keeps_up(client)) {
            client_write_answer(client, &clients->host, now + turn_seconds);
            clients->next_piece_time = now + burst_seconds;
            return burst_seconds;
        }
        seconds = client_is_being_answered(client) ? catching_up_seconds : seconds;
    }
    return seconds;
}

/* Drops those that are over, and wakes the web thread if any has something for it. */
static void close_turn(Clients *clients)
{
    bool needs_bell = false;
    for (size_t i = clients->count; i-- > 0;) {
        Client *client = clients->each[i];
        needs_bell |= client->needs_bell || client->failure != NULL;
        client->needs_bell = false;
        if (client->failure != NULL) {
            note_refusal(clients, &client->line->peer, client->failure);
        }
        if (client_is_over(client)) {
            drop(clients, i);
        }
    }
    if (needs_bell) {
        bell_ring(clients->lobby->web_bell);
    }
}

double clients_poll(Clients *clients)
{
    const double wait = clients->next_piece_time - clock_seconds(CLOCK_MONOTONIC);
    const double seconds = wait > 0 ? wait : write_answers(clients);
    close_turn(clients);
    /* Those that found no room may have it now. */
    if (clients->lobby != NULL && clients->count < MAX_LINES &&
        ring_buffer_count(clients->lobby->arrivals) > 0) {
        bell_ring(clients->lobby->control_bell);
    }
    return seconds;
}
