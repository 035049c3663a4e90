#include "daemon/web/socket.h"

#include <endian.h>

#include "base/clock.h"

enum {
    MAX_COMMAND_SIZE = 4096,
    /* Before the other connections have their turn. */
    FRAMES_AT_ONCE = 64,
    PING_MICROSECONDS = 500000,
};

/* A cue or a fader's move that a stalled network delivers later than this would be a surprise. */
static const double deadline_seconds = 2.5;

/* With the timetag that means at once. */
static const unsigned char bundle_head[] = {'#', 'b', 'u', 'n', 'd', 'l', 'e', 0,
                                            0,   0,   0,   0,   0,   0,   0,   1};

static bool is_overdue(const Visit *visit)
{
    return visit->wants_deadline &&
           clock_seconds(CLOCK_MONOTONIC) - visit->last_heard > deadline_seconds;
}

bool web_socket_hear(Visit *visit)
{
    if (is_overdue(visit)) {
        return false;
    }
    visit->last_heard = clock_seconds(CLOCK_MONOTONIC);
    return true;
}

/* A browser answers pings even for a hidden page, whose own timers it slows. */
bool web_socket_tick(Visit *visit)
{
    visit->is_ping_due = true;
    lws_callback_on_writable(visit->link);
    lws_set_timer_usecs(visit->link, PING_MICROSECONDS);
    return !is_overdue(visit);
}

bool web_socket_open(Site *site, Visit *visit)
{
    visit->is_socket = true;
    visit->last_heard = clock_seconds(CLOCK_MONOTONIC);
    if (visit->wants_deadline) {
        lws_set_timer_usecs(visit->link, PING_MICROSECONDS);
    }
    visit->incoming = malloc(MAX_PACKET_SIZE);
    return visit->incoming != NULL && visit_open_line(site, visit, NULL);
}

static bool refuse_as_too_large(Site *site, const Visit *visit, size_t limit)
{
    char reason[REFUSAL_SIZE];
    snprintf(reason, sizeof reason, "a message has more than %zu bytes (the connection is closed)",
             limit);
    site_note_refusal(site, &visit->peer, reason);
    lws_close_reason(visit->link, LWS_CLOSE_STATUS_MESSAGE_TOO_LARGE, (unsigned char *)reason,
                     strlen(reason));
    return false;
}

bool web_socket_receive(Site *site, Visit *visit, const unsigned char *data, size_t size)
{
    const bool is_binary = lws_frame_is_binary(visit->link) != 0;
    const size_t limit = is_binary ? MAX_PACKET_SIZE : MAX_COMMAND_SIZE;
    const size_t to_come = lws_remaining_packet_payload(visit->link);
    if (to_come > limit || visit->incoming_size + size + to_come > limit) {
        return refuse_as_too_large(site, visit, limit);
    }
    if (size > 0) {
        memcpy(visit->incoming + visit->incoming_size, data, size);
        visit->incoming_size += size;
    }
    if (to_come > 0 || lws_is_final_fragment(visit->link) == 0) {
        return true;
    }
    Line *line = visit->line;
    Letter *letter = letter_create(is_binary ? LETTER_PACKET : LETTER_TEXT, visit->incoming,
                                   visit->incoming_size);
    visit->incoming_size = 0;
    /* Before the letter is posted, so that the control thread sees it when it takes that. */
    if (line_backlog(line, TO_DAEMON) > MAX_UNREAD_BYTES) {
        line->is_paused = true;
        lws_rx_flow_control(visit->link, 0);
        /* Its answer to a ping would wait behind all that it has sent. */
        lws_validity_confirmed(visit->link);
    }
    const bool is_posted = line_post(line, TO_DAEMON, letter);
    bell_ring(site->lobby.control_bell);
    return is_posted;
}

/* Takes all the packets that are next and that fit. Returns the bundle's size. */
static size_t put_bundle(unsigned char *bundle, Line *line)
{
    memcpy(bundle, bundle_head, sizeof bundle_head);
    size_t size = sizeof bundle_head;
    for (const Letter *letter = line_peek(line, TO_CLIENT);
         letter != NULL && letter->kind == LETTER_PACKET &&
         size + sizeof(uint32_t) + letter->size <= OUTGOING_SIZE;
         letter = line_peek(line, TO_CLIENT)) {
        const uint32_t length = htobe32((uint32_t)letter->size);
        memcpy(bundle + size, &length, sizeof length);
        memcpy(bundle + size + sizeof length, letter->data, letter->size);
        size += sizeof length + letter->size;
        free(line_take(line, TO_CLIENT));
    }
    return size;
}

static bool send_frame(Site *site, const Visit *visit, const Letter *next)
{
    const bool is_packet = next->kind == LETTER_PACKET;
    size_t size = next->size;
    if (is_packet && visit->wants_bundles) {
        size = put_bundle(site_outgoing(site), visit->line);
    } else {
        memcpy(site_outgoing(site), next->data, size);
        free(line_take(visit->line, TO_CLIENT));
    }
    return visit_write(site, visit, size, is_packet ? LWS_WRITE_BINARY : LWS_WRITE_TEXT);
}

bool web_socket_send(Site *site, Visit *visit)
{
    if (visit->is_ping_due) {
        visit->is_ping_due = false;
        site_outgoing(site)[0] = 0;
        lws_callback_on_writable(visit->link);
        return visit_write(site, visit, 1, LWS_WRITE_PING);
    }
    for (size_t count = 0;; count++) {
        const Letter *next = line_peek(visit->line, TO_CLIENT);
        if (next == NULL) {
            return true;
        }
        if (count == FRAMES_AT_ONCE || (count > 0 && lws_send_pipe_choked(visit->link) != 0)) {
            lws_callback_on_writable(visit->link);
            return true;
        }
        if (!send_frame(site, visit, next)) {
            return false;
        }
    }
}
