#include "daemon/web/door.h"

#include <errno.h>
#include <netinet/tcp.h>
#include <unistd.h>

enum {
    /* Left to itself the kernel would hold seconds of old news for a client that has stalled. */
    SEND_BUFFER_SIZE = 128 * 1024
};

static bool add(Doors *doors, Endpoint endpoint)
{
    const int opened = tcp_listen(&endpoint);
    if (opened >= 0) {
        doors->each[doors->count++] = (Listening){opened, SOCK_STREAM, .endpoint = endpoint};
    }
    return opened >= 0;
}

bool doors_open(Doors *doors, const char *bind, unsigned port, Error *error)
{
    const char *host = bind != NULL ? bind : DEFAULT_OSC_HOST;
    Endpoint first;
    if (!endpoint_resolve(&first, host, port, error)) {
        return FAIL_AT(error, "--http-bind");
    }
    if (!add(doors, first)) {
        return FAIL(error, "cannot serve the page on %s, port %u: %s. Check %s", host, port,
                    strerror(errno), errno == EADDRNOTAVAIL ? "--http-bind" : "--http-port");
    }
    if (bind == NULL) {
        add(doors, endpoint_version6_loopback(&doors->each[0].endpoint));
    }
    return true;
}

void doors_close(Doors *doors)
{
    while (doors->count > 0) {
        close(doors->each[--doors->count].socket);
    }
}

/* One that has asked for nothing goes before one that is being answered, and then the oldest. */
static bool goes_sooner(const Visit *first, const Visit *second)
{
    const bool has_first_asked = first->line != NULL || first->file != NULL;
    const bool has_second_asked = second->line != NULL || second->file != NULL;
    return has_first_asked != has_second_asked ? has_second_asked
                                               : first->peer.connection < second->peer.connection;
}

/* No WebSocket makes way, and there are always others when all places are taken. */
static Visit *make_room(Site *site)
{
    _Static_assert(MAX_VISITS > MAX_WEB_SOCKETS, "some visits can make way");
    Visit *leaving = NULL;
    for (Visit *visit = site->visits; visit < site->visits + MAX_VISITS; visit++) {
        if (visit->link == NULL) {
            return visit;
        }
        if (!visit->is_socket && (leaving == NULL || goes_sooner(visit, leaving))) {
            leaving = visit;
        }
    }
    site_note_refusal(site, &leaving->peer, "there are too many connections, and it made way");
    struct lws *link = leaving->link;
    lws_set_opaque_user_data(link, NULL);
    visit_end(site, leaving);
    lws_set_timeout(link, PENDING_TIMEOUT_CLOSE_SEND, LWS_TO_KILL_ASYNC);
    return leaving;
}

static void begin_rest(struct lws *door, double seconds)
{
    if (seconds > 0) {
        lws_rx_flow_control(door, 0);
        lws_set_timer_usecs(door, (lws_usec_t)(seconds * LWS_US_PER_SEC));
    }
}

void doors_end_rest(struct lws *door)
{
    lws_rx_flow_control(door, 1);
}

void doors_accept(Doors *doors, struct lws *door, Site *site)
{
    Peer peer = {.socket = -1, .connection = LINE_MARK | ++doors->last_connection};
    const int accepted = acceptor_take(&doors->acceptor, lws_get_socket_fd(door), &peer.endpoint);
    if (accepted < 0) {
        begin_rest(door, acceptor_rest_seconds(&doors->acceptor));
        return;
    }
    if (!network_allows(doors->network, &peer.endpoint)) {
        site_note_refusal(site, &peer, OUTSIDE_ALLOWED);
        close(accepted);
        return;
    }
    setsockopt(accepted, IPPROTO_TCP, TCP_NODELAY, &(int){1}, sizeof(int));
    setsockopt(accepted, SOL_SOCKET, SO_SNDBUF, &(int){SEND_BUFFER_SIZE}, sizeof(int));
    Visit *visit = make_room(site);
    visit->peer = peer;
    socklen_t size = sizeof visit->local;
    getsockname(accepted, &visit->local.any, &size);
    /* On failure it closes the socket. */
    visit->link = lws_adopt_socket_vhost(lws_get_vhost(door), accepted);
    if (visit->link != NULL) {
        lws_set_opaque_user_data(visit->link, visit);
    }
}
