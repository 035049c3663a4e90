/* One connection, as the web thread has it, and all that the connections share. The functions that
 * return bool are for libwebsockets' callback: false hangs up. */
#pragma once

#include <libwebsockets.h>

#include "daemon/web/gate.h"
#include "daemon/web/page_files.h"

#define PROTOCOL_NAME "oscquery"

enum {
    MAX_VISITS = MAX_LINES,
    MAX_WEB_SOCKETS = 16,
    /* Room for the largest packet in a bundle. */
    OUTGOING_SIZE = MAX_PACKET_SIZE + 64,
};

/* All zeros is a free place. */
typedef struct {
    struct lws *link;
    Peer peer;
    Endpoint local;
    Line *line; /* NULL until the control thread is needed */
    bool is_socket;

    /* Of a request. */
    const PageFile *file; /* or else the line answers */
    unsigned file_status;
    size_t sent_size;
    bool has_sent_head, has_sent_all;

    /* Of a WebSocket. */
    bool wants_bundles;
    bool wants_deadline, is_ping_due;
    double last_heard;
    unsigned char *incoming; /* of MAX_PACKET_SIZE, for a message that comes in pieces */
    size_t incoming_size;
} Visit;

typedef struct {
    Gate gate;
    Lobby lobby;
    Visit visits[MAX_VISITS];
    unsigned char outgoing[LWS_PRE + OUTGOING_SIZE];
} Site;

/* Where to put what visit_write() is to send. */
static inline unsigned char *site_outgoing(Site *site)
{
    return site->outgoing + LWS_PRE;
}

bool visit_write(Site *site, const Visit *visit, size_t size, enum lws_write_protocol kind);

/* For the log. */
void site_note_refusal(Site *site, const Peer *peer, const char *reason);

/* Gives the control thread a line for it, with a first letter unless that is NULL. */
bool visit_open_line(Site *site, Visit *visit, Letter *first);

/* Does what the control thread has asked for it, if anything. */
void visit_attend(Visit *visit);

/* Once the connection is closed. */
void visit_end(Site *site, Visit *visit);
