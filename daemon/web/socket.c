#include "daemon/web/socket.h"

#include <arpa/inet.h>

#include "base/os/clock.h"
#include "base/os/events.h"

enum {
    MAX_COMMAND_SIZE = 4096,
    /* After this many frames, the other connections have their turn. */
    FRAMES_AT_ONCE = 64,
    PING_MICROSECONDS = 500000,
};

/* A cue or a fader move would surprise the user if a stalled network delivered it later than
 * this. */
static const double deadline_seconds = 2.5;

/* This is the header of an OSC bundle, with the timetag that means "immediately". */
static const unsigned char bundle_header[] = {'#', 'b', 'u', 'n', 'd', 'l', 'e', 0,
                                              0,   0,   0,   0,   0,   0,   0,   1};

static bool is_overdue(const WebConnection *connection)
{
    return connection->wants_deadline &&
           clock_seconds(CLOCK_MONOTONIC) - connection->last_activity > deadline_seconds;
}

bool web_socket_record_activity(WebConnection *connection)
{
    if (is_overdue(connection)) {
        return false;
    }
    connection->last_activity = clock_seconds(CLOCK_MONOTONIC);
    return true;
}

/* A browser answers pings even for a hidden page, whose own timers it slows. */
bool web_socket_on_timer(WebConnection *connection)
{
    connection->is_ping_due = true;
    lws_callback_on_writable(connection->wsi);
    lws_set_timer_usecs(connection->wsi, PING_MICROSECONDS);
    return !is_overdue(connection);
}

bool web_socket_open(WebState *web, WebConnection *connection)
{
    connection->is_websocket = true;
    connection->last_activity = clock_seconds(CLOCK_MONOTONIC);
    if (connection->wants_deadline) {
        lws_set_timer_usecs(connection->wsi, PING_MICROSECONDS);
    }
    connection->incoming = malloc(MAX_PACKET_SIZE);
    return connection->incoming != NULL && web_connection_open_channel(web, connection, NULL);
}

static bool refuse_as_too_large(WebState *web, const WebConnection *connection, size_t limit)
{
    char reason[REFUSAL_SIZE];
    snprintf(reason, sizeof reason, "a message has more than %zu bytes (the connection is closed)",
             limit);
    web_state_report_refusal(web, &connection->peer, reason);
    lws_close_reason(connection->wsi, LWS_CLOSE_STATUS_MESSAGE_TOO_LARGE, (unsigned char *)reason,
                     strlen(reason));
    return false;
}

bool web_socket_receive(WebState *web, WebConnection *connection, const unsigned char *data,
                        size_t size)
{
    const bool is_binary = lws_frame_is_binary(connection->wsi) != 0;
    const size_t limit = is_binary ? MAX_PACKET_SIZE : MAX_COMMAND_SIZE;
    const size_t to_come = lws_remaining_packet_payload(connection->wsi);
    if (to_come > limit || connection->incoming_size + size + to_come > limit) {
        return refuse_as_too_large(web, connection, limit);
    }
    if (size > 0) {
        memcpy(connection->incoming + connection->incoming_size, data, size);
        connection->incoming_size += size;
    }
    if (to_come > 0 || lws_is_final_fragment(connection->wsi) == 0) {
        return true;
    }
    WebChannel *channel = connection->channel;
    WebFrame *frame = web_frame_create(is_binary ? FRAME_PACKET : FRAME_TEXT, connection->incoming,
                                       connection->incoming_size);
    connection->incoming_size = 0;
    /* The flag is set before the frame is posted, so that the control thread sees the flag when it
     * takes the frame. */
    if (web_channel_backlog(channel, TO_DAEMON) > MAX_UNREAD_BYTES) {
        channel->is_paused = true;
        lws_rx_flow_control(connection->wsi, 0);
        /* The client's answer to a ping would wait behind all the data that it has sent. */
        lws_validity_confirmed(connection->wsi);
    }
    const bool is_posted = web_channel_post(channel, TO_DAEMON, frame);
    os_event_signal(web->accept_queue.control_wakeup);
    return is_posted;
}

/* Packs the next queued packets into one OSC bundle, as many as fit. Returns the bundle's size. */
static size_t put_bundle(unsigned char *bundle, WebChannel *channel)
{
    memcpy(bundle, bundle_header, sizeof bundle_header);
    size_t size = sizeof bundle_header;
    for (const WebFrame *frame = web_channel_peek(channel, TO_CLIENT);
         frame != NULL && frame->kind == FRAME_PACKET &&
         size + sizeof(uint32_t) + frame->size <= OUTGOING_SIZE;
         frame = web_channel_peek(channel, TO_CLIENT)) {
        const uint32_t length = htonl((uint32_t)frame->size);
        memcpy(bundle + size, &length, sizeof length);
        memcpy(bundle + size + sizeof length, frame->data, frame->size);
        size += sizeof length + frame->size;
        free(web_channel_take(channel, TO_CLIENT));
    }
    return size;
}

static bool send_frame(WebState *web, const WebConnection *connection, const WebFrame *next)
{
    const bool is_packet = next->kind == FRAME_PACKET;
    size_t size = next->size;
    if (is_packet && connection->wants_bundles) {
        size = put_bundle(web_state_outgoing(web), connection->channel);
    } else {
        memcpy(web_state_outgoing(web), next->data, size);
        free(web_channel_take(connection->channel, TO_CLIENT));
    }
    return web_connection_write(web, connection, size,
                                is_packet ? LWS_WRITE_BINARY : LWS_WRITE_TEXT);
}

bool web_socket_send(WebState *web, WebConnection *connection)
{
    if (connection->is_ping_due) {
        connection->is_ping_due = false;
        web_state_outgoing(web)[0] = 0;
        lws_callback_on_writable(connection->wsi);
        return web_connection_write(web, connection, 1, LWS_WRITE_PING);
    }
    for (size_t count = 0;; count++) {
        const WebFrame *next = web_channel_peek(connection->channel, TO_CLIENT);
        if (next == NULL) {
            return true;
        }
        if (count == FRAMES_AT_ONCE || (count > 0 && lws_send_pipe_choked(connection->wsi) != 0)) {
            lws_callback_on_writable(connection->wsi);
            return true;
        }
        if (!send_frame(web, connection, next)) {
            return false;
        }
    }
}
