/* Holds the web thread's state for one connection, and the state that all connections share. The
 * functions that return bool are called from the libwebsockets callback, where false closes the
 * connection. */
#pragma once

#include <libwebsockets.h>

#include "daemon/web/access_control.h"
#include "daemon/web/page_files.h"

#define PROTOCOL_NAME "oscquery"

enum {
    MAX_WEB_CONNECTIONS = MAX_WEB_CHANNELS,
    MAX_WEB_SOCKETS = 16,
    /* This has room for a bundle that holds the largest packet. */
    OUTGOING_SIZE = MAX_PACKET_SIZE + 64,
};

/* A zeroed struct is a free slot. */
typedef struct {
    struct lws *wsi;
    Peer peer;
    Endpoint local;
    WebChannel *channel; /* This is NULL until the control thread is needed. */
    bool is_websocket;

    /* These fields are for an HTTP request. */
    const PageFile *file; /* If this is NULL, the answer comes from the channel. */
    unsigned file_status;
    size_t sent_size;
    bool has_sent_headers, has_sent_all;

    /* These fields are for a WebSocket. */
    bool wants_bundles;
    bool wants_deadline, is_ping_due;
    double last_activity;
    /* Collects a message that comes in pieces. It holds MAX_PACKET_SIZE bytes. */
    unsigned char *incoming;
    size_t incoming_size;
} WebConnection;

typedef struct {
    AccessControl access_control;
    AcceptQueue accept_queue;
    WebConnection connections[MAX_WEB_CONNECTIONS];
    unsigned char outgoing[LWS_PRE + OUTGOING_SIZE];
} WebState;

/* Returns the buffer that web_connection_write() sends from. */
static inline unsigned char *web_state_outgoing(WebState *web)
{
    return web->outgoing + LWS_PRE;
}

bool web_connection_write(WebState *web, const WebConnection *connection, size_t size,
                          enum lws_write_protocol kind);

/* Passes a refusal to the control thread, which logs it. */
void web_state_report_refusal(WebState *web, const Peer *peer, const char *reason);

/* Creates a web channel for the connection and passes it to the control thread. Unless `first` is
 * NULL, it is the channel's first frame. */
bool web_connection_open_channel(WebState *web, WebConnection *connection, WebFrame *first);

/* Does any work that the control thread has requested for the connection. */
void web_connection_poll(WebConnection *connection);

/* Frees the connection's slot. Call this once the connection is closed. */
void web_connection_close(WebState *web, WebConnection *connection);
