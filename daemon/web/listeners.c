#include "daemon/web/listeners.h"

#include <errno.h>
#include <netinet/tcp.h>
#include <unistd.h>

enum {
    /* Without this limit, the kernel would hold seconds of old notifications for a stalled
     * client. */
    SEND_BUFFER_SIZE = 128 * 1024
};

static bool add(WebListeners *listeners, Endpoint endpoint)
{
    const int opened = tcp_listen(&endpoint);
    if (opened >= 0) {
        listeners->each[listeners->count++] =
            (ListenSocket){opened, SOCK_STREAM, .endpoint = endpoint};
    }
    return opened >= 0;
}

bool web_listeners_open(WebListeners *listeners, const char *bind, unsigned port, Error *error)
{
    const char *host = bind != NULL ? bind : DEFAULT_OSC_HOST;
    Endpoint first;
    if (!endpoint_resolve(&first, host, port, error)) {
        return FAIL_AT(error, "--http-bind");
    }
    if (!add(listeners, first)) {
        return FAIL(error, "cannot serve the page on %s, port %u: %s. Check %s", host, port,
                    strerror(errno), errno == EADDRNOTAVAIL ? "--http-bind" : "--http-port");
    }
    if (bind == NULL) {
        add(listeners, endpoint_version6_loopback(&listeners->each[0].endpoint));
    }
    return true;
}

void web_listeners_close(WebListeners *listeners)
{
    while (listeners->count > 0) {
        close(listeners->each[--listeners->count].socket);
    }
}

/* A connection that has made no request is evicted before one that is being answered. Otherwise the
 * older connection is evicted first. */
static bool is_evicted_before(const WebConnection *first, const WebConnection *second)
{
    const bool has_first_asked = first->channel != NULL || first->file != NULL;
    const bool has_second_asked = second->channel != NULL || second->file != NULL;
    return has_first_asked != has_second_asked ? has_second_asked
                                               : first->peer.connection < second->peer.connection;
}

/* Returns a free slot, and evicts a connection if necessary. A WebSocket is never evicted. When all
 * slots are taken, some of them always hold other connections. */
static WebConnection *make_room(WebState *web)
{
    _Static_assert(MAX_WEB_CONNECTIONS > MAX_WEB_SOCKETS, "some connections can be evicted");
    WebConnection *evicted = NULL;
    for (WebConnection *connection = web->connections;
         connection < web->connections + MAX_WEB_CONNECTIONS; connection++) {
        if (connection->wsi == NULL) {
            return connection;
        }
        if (!connection->is_websocket &&
            (evicted == NULL || is_evicted_before(connection, evicted))) {
            evicted = connection;
        }
    }
    web_state_report_refusal(web, &evicted->peer,
                             "there are too many connections, and it made way");
    struct lws *wsi = evicted->wsi;
    lws_set_opaque_user_data(wsi, NULL);
    web_connection_close(web, evicted);
    lws_set_timeout(wsi, PENDING_TIMEOUT_CLOSE_SEND, LWS_TO_KILL_ASYNC);
    return evicted;
}

static void begin_backoff(struct lws *listener, double seconds)
{
    if (seconds > 0) {
        lws_rx_flow_control(listener, 0);
        lws_set_timer_usecs(listener, (lws_usec_t)(seconds * LWS_US_PER_SEC));
    }
}

void web_listeners_resume(struct lws *listener)
{
    lws_rx_flow_control(listener, 1);
}

void web_listeners_accept(WebListeners *listeners, struct lws *listener, WebState *web)
{
    Peer peer = {.socket = -1, .connection = WEB_CHANNEL_BIT | ++listeners->last_connection_id};
    const int accepted =
        acceptor_accept(&listeners->acceptor, lws_get_socket_fd(listener), &peer.endpoint);
    if (accepted < 0) {
        begin_backoff(listener, acceptor_backoff_seconds(&listeners->acceptor));
        return;
    }
    if (!network_allows(listeners->network, &peer.endpoint)) {
        web_state_report_refusal(web, &peer, OUTSIDE_ALLOWED);
        close(accepted);
        return;
    }
    setsockopt(accepted, IPPROTO_TCP, TCP_NODELAY, &(int){1}, sizeof(int));
    setsockopt(accepted, SOL_SOCKET, SO_SNDBUF, &(int){SEND_BUFFER_SIZE}, sizeof(int));
    WebConnection *connection = make_room(web);
    connection->peer = peer;
    socklen_t size = sizeof connection->local;
    getsockname(accepted, &connection->local.any, &size);
    /* On failure, libwebsockets closes the socket. */
    connection->wsi = lws_adopt_socket_vhost(lws_get_vhost(listener), accepted);
    if (connection->wsi != NULL) {
        lws_set_opaque_user_data(connection->wsi, connection);
    }
}
