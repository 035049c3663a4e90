#include "daemon/web/connection.h"

#include "base/os/events.h"
#include "base/text.h"

bool web_connection_write(WebState *web, const WebConnection *connection, size_t size,
                          enum lws_write_protocol kind)
{
    return lws_write(connection->wsi, web_state_outgoing(web), size, kind) >= 0;
}

void web_state_report_refusal(WebState *web, const Peer *peer, const char *reason)
{
    Refusal refusal = {.peer = *peer};
    text_copy(refusal.reason, sizeof refusal.reason, reason);
    ring_buffer_write(web->accept_queue.refusals, &refusal, 1);
    os_event_signal(web->accept_queue.control_wakeup);
}

bool web_connection_open_channel(WebState *web, WebConnection *connection, WebFrame *first)
{
    WebChannel *channel = web_channel_create(&connection->peer, connection->is_websocket);
    if (channel == NULL) {
        free(first);
        return false;
    }
    connection->channel = channel;
    web_channel_post(channel, TO_DAEMON, first);
    if (!ring_buffer_write(web->accept_queue.new_channels, (const void *)&channel, 1)) {
        /* This is the control thread's reference, as that thread will never see the channel. */
        web_channel_release(channel);
        return false;
    }
    os_event_signal(web->accept_queue.control_wakeup);
    return true;
}

void web_connection_poll(WebConnection *connection)
{
    WebChannel *channel = connection->channel;
    if (channel == NULL) {
        return;
    }
    if (channel->is_dropped) {
        lws_set_timeout(connection->wsi, PENDING_TIMEOUT_CLOSE_SEND, LWS_TO_KILL_ASYNC);
        return;
    }
    if (channel->is_paused && web_channel_backlog(channel, TO_DAEMON) < MAX_UNREAD_BYTES / 2) {
        channel->is_paused = false;
        lws_rx_flow_control(connection->wsi, 1);
    }
    if (web_channel_backlog(channel, TO_CLIENT) > 0) {
        lws_callback_on_writable(connection->wsi);
    }
}

void web_connection_close(WebState *web, WebConnection *connection)
{
    if (connection->channel != NULL) {
        connection->channel->is_closed = true;
        web_channel_release(connection->channel);
        os_event_signal(web->accept_queue.control_wakeup);
    }
    free(connection->incoming);
    *connection = (WebConnection){0};
}
