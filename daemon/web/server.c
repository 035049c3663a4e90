#include "daemon/web/server.h"

#include <fcntl.h>
#include <pthread.h>

#include "base/memory.h"
#include "base/os/clock.h"
#include "base/os/events.h"
#include "base/os/thread.h"
#include "daemon/web/listeners.h"
#include "daemon/web/request.h"
#include "daemon/web/response.h"
#include "daemon/web/socket.h"

enum {
    /* A request must arrive completely within this time. */
    REQUEST_SECONDS = 5,
    /* This is large because a browser sends every cookie of localhost, whatever the port. */
    HEADERS_SIZE = 16 * 1024,
    /* The extra descriptors are for the server itself and for connections that are closing. */
    MAX_DESCRIPTORS = 2 * MAX_WEB_CONNECTIONS,
};

/* A WebSocket that answers no ping has stopped reading, or has left the network. */
static const lws_retry_bo_t pings = {.secs_since_valid_ping = 5, .secs_since_valid_hangup = 15};

static const double idle_pass_seconds = 0.002;

struct WebServer {
    WebState web;
    WebListeners listeners;
    int wakeup; /* This is libwebsockets' copy of the accept queue's `web_wakeup`. */
    struct lws_context *context;
    pthread_t thread;
    bool has_thread;
    bool has_had_event; /* An event has occurred in this pass of the libwebsockets loop. */
    atomic_bool is_stopping;
};

static void serve_descriptor(WebServer *server, struct lws *wsi)
{
    const int descriptor = lws_get_socket_fd(wsi);
    if (descriptor != server->wakeup) {
        web_listeners_accept(&server->listeners, wsi, &server->web);
        return;
    }
    os_event_clear(descriptor);
    for (size_t i = 0; i < MAX_WEB_CONNECTIONS; i++) {
        web_connection_poll(&server->web.connections[i]);
    }
}

/* Returns false to close the connection. */
static bool serve_web_connection(WebState *web, WebConnection *connection,
                                 enum lws_callback_reasons reason, void *data, size_t size)
{
    switch (reason) {
    case LWS_CALLBACK_HTTP:
        return request_begin(web, connection, data);
    case LWS_CALLBACK_HTTP_CONFIRM_UPGRADE:
        return request_upgrade(web, connection, data);
    case LWS_CALLBACK_HTTP_WRITEABLE:
        return response_continue(web, connection);
    case LWS_CALLBACK_ESTABLISHED:
        return web_socket_open(web, connection);
    case LWS_CALLBACK_RECEIVE:
        return web_socket_record_activity(connection) &&
               web_socket_receive(web, connection, data, size);
    case LWS_CALLBACK_RECEIVE_PONG:
        return web_socket_record_activity(connection);
    case LWS_CALLBACK_TIMER:
        return web_socket_on_timer(connection);
    case LWS_CALLBACK_SERVER_WRITEABLE:
        return web_socket_send(web, connection);
    case LWS_CALLBACK_WSI_DESTROY:
        web_connection_close(web, connection);
        return true;
    /* A request with a body, or a CONNECT request, closes the connection. */
    case LWS_CALLBACK_HTTP_BODY:
    case LWS_CALLBACK_RAW_ADOPT:
    case LWS_CALLBACK_RAW_RX:
        return false;
    default:
        return true;
    }
}

static int on_event(struct lws *wsi, enum lws_callback_reasons reason, void *session, void *data,
                    size_t size)
{
    (void)session;
    WebServer *server = lws_context_user(lws_get_context(wsi));
    server->has_had_event = true;
    if (reason == LWS_CALLBACK_RAW_RX_FILE) {
        serve_descriptor(server, wsi);
        return 0;
    }
    WebConnection *connection = lws_get_opaque_user_data(wsi);
    if (connection == NULL && reason == LWS_CALLBACK_TIMER) {
        web_listeners_resume(wsi);
        return 0;
    }
    if (connection == NULL) {
        /* An evicted connection is about to be closed, so its request is not served. */
        return reason == LWS_CALLBACK_HTTP || reason == LWS_CALLBACK_HTTP_CONFIRM_UPGRADE ? -1 : 0;
    }
    return serve_web_connection(&server->web, connection, reason, data, size) ? 0 : -1;
}

static const struct lws_protocols protocols[] = {
    {.name = PROTOCOL_NAME, .callback = on_event, .tx_packet_size = OUTGOING_SIZE + LWS_PRE},
    {0},
};

/* libwebsockets closes the descriptors that it is given, so it gets a copy. Returns the copy, or
 * -1. */
static int watch(struct lws_vhost *host, int descriptor)
{
    const lws_sock_file_fd_type copy = {.filefd = fcntl(descriptor, F_DUPFD_CLOEXEC, 0)};
    const bool is_watched =
        copy.filefd >= 0 && lws_adopt_descriptor_vhost(host, LWS_ADOPT_RAW_FILE_DESC, copy,
                                                       PROTOCOL_NAME, NULL) != NULL;
    return is_watched ? copy.filefd : -1;
}

static bool open_library(WebServer *server, Error *error)
{
    const struct lws_context_creation_info info = {
        .port = CONTEXT_PORT_NO_LISTEN_SERVER,
        .protocols = protocols,
        .user = server,
        .gid = -1,
        .uid = -1,
        .options = LWS_SERVER_OPTION_EXPLICIT_VHOSTS,
        .timeout_secs = REQUEST_SECONDS,
        .timeout_secs_ah_idle = REQUEST_SECONDS,
        .fd_limit_per_thread = MAX_DESCRIPTORS,
        .max_http_header_data = HEADERS_SIZE,
        .max_http_header_pool = MAX_DESCRIPTORS,
        .retry_and_idle_policy = &pings,
    };
    lws_set_log_level(0, NULL);
    server->context = lws_create_context(&info);
    struct lws_vhost *host =
        server->context != NULL ? lws_create_vhost(server->context, &info) : NULL;
    server->wakeup = host != NULL ? watch(host, server->web.accept_queue.web_wakeup) : -1;
    bool is_open = server->wakeup >= 0;
    for (size_t i = 0; i < server->listeners.count && is_open; i++) {
        is_open = watch(host, server->listeners.each[i].socket) >= 0;
    }
    return is_open || FAIL(error, "libwebsockets cannot start the web server");
}

WebServer *web_server_open(const WebOptions *options, const NetworkOptions *network, Error *error)
{
    WebServer *server = ALLOCATE(WebServer, 1);
    if (server == NULL) {
        error_set(error, OUT_OF_MEMORY);
        return NULL;
    }
    const char *bind = options->bind != NULL ? options->bind : network->host;
    server->listeners.network = network;
    if (!accept_queue_open(&server->web.accept_queue, error) ||
        !web_listeners_open(&server->listeners, bind, options->port, error) ||
        !access_control_init(&server->web.access_control, options, bind,
                             &server->listeners.each[0].endpoint, error) ||
        !open_library(server, error)) {
        web_server_close(server);
        return NULL;
    }
    return server;
}

AcceptQueue *web_server_accept_queue(WebServer *server)
{
    return &server->web.accept_queue;
}

/* While libwebsockets answers a request, it polls for input that it does not read. It therefore
 * never blocks if that client has sent more data, or has closed its own side. The sleep keeps the
 * loop from spinning. */
static void *serve(void *argument)
{
    WebServer *server = argument;
    os_thread_set_name(pthread_self(), "recinto-web");
    while (!server->is_stopping && lws_service(server->context, 0) >= 0) {
        if (!server->has_had_event) {
            clock_sleep(idle_pass_seconds);
        }
        server->has_had_event = false;
    }
    return NULL;
}

bool web_server_start(WebServer *server, Error *error)
{
    const int cause = pthread_create(&server->thread, NULL, serve, server);
    if (cause != 0) {
        return FAIL(error, "cannot start the web server's thread: %s", strerror(cause));
    }
    server->has_thread = true;
    access_control_log_urls(&server->web.access_control, &server->listeners.each[0].endpoint);
    return true;
}

void web_server_close(WebServer *server)
{
    if (server == NULL) {
        return;
    }
    if (server->has_thread) {
        server->is_stopping = true;
        os_event_signal(server->web.accept_queue.web_wakeup);
        pthread_join(server->thread, NULL);
    }
    if (server->context != NULL) {
        lws_context_destroy(server->context);
    }
    web_listeners_close(&server->listeners);
    accept_queue_close(&server->web.accept_queue);
    free(server);
}
