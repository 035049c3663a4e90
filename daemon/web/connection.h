/* One connection, as the web thread has it, and all that the connections share. The functions that
 * return bool are for libwebsockets' callback: false hangs up. */
#pragma once

#include <libwebsockets.h>

#include "daemon/web/access_control.h"
#include "daemon/web/page_files.h"

#define PROTOCOL_NAME "oscquery"

enum {
    MAX_WEB_CONNECTIONS = MAX_WEB_CHANNELS,
    MAX_WEB_SOCKETS = 16,
    /* Room for the largest packet in a bundle. */
    OUTGOING_SIZE = MAX_PACKET_SIZE + 64,
};

/* All zeros is a free place. */
typedef struct {
    struct lws *wsi;
    Peer peer;
    Endpoint local;
    WebChannel *channel; /* NULL until the control thread is needed */
    bool is_websocket;

    /* Of a request. */
    const PageFile *file; /* or else the line answers */
    unsigned file_status;
    size_t sent_size;
    bool has_sent_headers, has_sent_all;

    /* Of a WebSocket. */
    bool wants_bundles;
    bool wants_deadline, is_ping_due;
    double last_activity;
    unsigned char *incoming; /* of MAX_PACKET_SIZE, for a message that comes in pieces */
    size_t incoming_size;
} WebConnection;

typedef struct {
    AccessControl access_control;
    AcceptQueue accept_queue;
    WebConnection connections[MAX_WEB_CONNECTIONS];
    unsigned char outgoing[LWS_PRE + OUTGOING_SIZE];
} WebState;

/* Where to put what web_connection_write() is to send. */
static inline unsigned char *web_state_outgoing(WebState *web)
{
    return web->outgoing + LWS_PRE;
}

bool web_connection_write(WebState *web, const WebConnection *connection, size_t size,
                          enum lws_write_protocol kind);

/* For the log. */
void web_state_report_refusal(WebState *web, const Peer *peer, const char *reason);

/* Gives the control thread a line for it, with a first letter unless that is NULL. */
bool web_connection_open_channel(WebState *web, WebConnection *connection, WebFrame *first);

/* Does what the control thread has asked for it, if anything. */
void web_connection_poll(WebConnection *connection);

/* Once the connection is closed. */
void web_connection_close(WebState *web, WebConnection *connection);
