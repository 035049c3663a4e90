#include "daemon/web/visit.h"

#include "base/text.h"

bool visit_write(Site *site, const Visit *visit, size_t size, enum lws_write_protocol kind)
{
    return lws_write(visit->link, site_outgoing(site), size, kind) >= 0;
}

void site_note_refusal(Site *site, const Peer *peer, const char *reason)
{
    Refusal refusal = {.peer = *peer};
    text_copy(refusal.reason, sizeof refusal.reason, reason);
    ring_buffer_write(site->lobby.refusals, &refusal, 1);
    bell_ring(site->lobby.control_bell);
}

bool visit_open_line(Site *site, Visit *visit, Letter *first)
{
    Line *line = line_create(&visit->peer, visit->is_socket);
    if (line == NULL) {
        free(first);
        return false;
    }
    visit->line = line;
    line_post(line, TO_DAEMON, first);
    if (!ring_buffer_write(site->lobby.arrivals, (const void *)&line, 1)) {
        line_release(line); /* for the control thread, which will never see it */
        return false;
    }
    bell_ring(site->lobby.control_bell);
    return true;
}

void visit_attend(Visit *visit)
{
    Line *line = visit->line;
    if (line == NULL) {
        return;
    }
    if (line->is_dropped) {
        lws_set_timeout(visit->link, PENDING_TIMEOUT_CLOSE_SEND, LWS_TO_KILL_ASYNC);
        return;
    }
    if (line->is_paused && line_backlog(line, TO_DAEMON) < MAX_UNREAD_BYTES / 2) {
        line->is_paused = false;
        lws_rx_flow_control(visit->link, 1);
    }
    if (line_backlog(line, TO_CLIENT) > 0) {
        lws_callback_on_writable(visit->link);
    }
}

void visit_end(Site *site, Visit *visit)
{
    if (visit->line != NULL) {
        visit->line->has_hung_up = true;
        line_release(visit->line);
        bell_ring(site->lobby.control_bell);
    }
    free(visit->incoming);
    *visit = (Visit){0};
}
