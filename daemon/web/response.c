#include "daemon/web/response.h"

#include "base/bounds.h"
#include "base/os/sockets.h"

#define UNKNOWN_SIZE SIZE_MAX

enum {
    TIMEOUT_SECONDS = 10
};

/* The page loads nothing from other sites, runs no text as a script, and cannot be put in another
 * page's frame. */
static const char common_headers[] =
    "Cache-Control: no-store\r\n"
    "Connection: close\r\n"
    "Content-Security-Policy: default-src 'self'; connect-src 'self' ws: wss:; "
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'\r\n"
    "Cross-Origin-Resource-Policy: same-origin\r\n"
    "Referrer-Policy: no-referrer\r\n"
    "X-Content-Type-Options: nosniff\r\n";

/* Returns the reason phrase, followed by any header that the status requires. */
static const char *status_text(unsigned status)
{
    switch (status) {
    case HTTP_STATUS_OK:
        return "OK";
    case HTTP_STATUS_NO_CONTENT:
        return "No Content";
    case HTTP_STATUS_BAD_REQUEST:
        return "Bad Request";
    case HTTP_STATUS_UNAUTHORIZED:
        return "Unauthorized\r\nWWW-Authenticate: Bearer";
    case HTTP_STATUS_FORBIDDEN:
        return "Forbidden";
    case HTTP_STATUS_NOT_FOUND:
        return "Not Found";
    case HTTP_STATUS_METHOD_NOT_ALLOWED:
        return "Method Not Allowed\r\nAllow: GET";
    default:
        return "Service Unavailable";
    }
}

/* Writes the status line and the headers at the start of the outgoing buffer, and returns their
 * size. */
static size_t put_headers(WebState *web, unsigned status, const char *type, size_t body_size)
{
    char length[sizeof "Content-Length: 18446744073709551615\r\n"] = "";
    if (body_size != UNKNOWN_SIZE && status != HTTP_STATUS_NO_CONTENT) {
        snprintf(length, sizeof length, "Content-Length: %zu\r\n", body_size);
    }
    return (size_t)snprintf((char *)web_state_outgoing(web), OUTGOING_SIZE,
                            "HTTP/1.1 %u %s\r\nContent-Type: %s\r\n%s%s\r\n", status,
                            status_text(status), type, length, common_headers);
}

void response_refuse(WebState *web, const WebConnection *connection, unsigned status,
                     const char *reason)
{
    size_t size = put_headers(web, status, "text/plain; charset=utf-8", strlen(reason) + 1);
    size += (size_t)snprintf((char *)web_state_outgoing(web) + size, OUTGOING_SIZE - size, "%s\n",
                             reason);
    web_connection_write(web, connection, size, LWS_WRITE_HTTP);
}

void response_reset_timeout(const WebConnection *connection)
{
    lws_set_timeout(connection->wsi, PENDING_TIMEOUT_HTTP_CONTENT, TIMEOUT_SECONDS);
}

/* Holds a whole file, or the piece of an answer that has arrived. */
typedef struct {
    unsigned status;
    const char *type;
    const unsigned char *data;
    size_t size;
    bool is_last;
} Piece;

static Piece next_piece(const WebConnection *connection)
{
    const PageFile *file = connection->file;
    if (file != NULL) {
        return (Piece){connection->file_status, file->type, file->data, file->size, true};
    }
    const WebFrame *frame = web_channel_peek(connection->channel, TO_CLIENT);
    return (Piece){frame->status, "application/json", frame->data, frame->size,
                   frame->kind == FRAME_LAST_BODY};
}

/* Copies as much of the next piece as fits into the outgoing buffer. Returns the number of bytes to
 * send. */
static size_t put_piece(WebState *web, WebConnection *connection)
{
    const Piece piece = next_piece(connection);
    const size_t start =
        connection->has_sent_headers
            ? 0
            : put_headers(web, piece.status, piece.type, piece.is_last ? piece.size : UNKNOWN_SIZE);
    const size_t size = smaller(piece.size - connection->sent_size, OUTGOING_SIZE - start);
    memcpy(web_state_outgoing(web) + start, piece.data + connection->sent_size, size);
    connection->has_sent_headers = true;
    connection->sent_size += size;
    if (connection->sent_size == piece.size) {
        connection->sent_size = 0;
        connection->has_sent_all = piece.is_last;
        free(connection->file == NULL ? web_channel_take(connection->channel, TO_CLIENT) : NULL);
    }
    return start + size;
}

/* If input is left unread, closing the socket causes a TCP reset, which cuts the answer short. */
static void discard_input(WebState *web, const WebConnection *connection)
{
    os_socket_discard_input(lws_get_socket_fd(connection->wsi), web_state_outgoing(web),
                            OUTGOING_SIZE);
}

bool response_continue(WebState *web, WebConnection *connection)
{
    discard_input(web, connection);
    if (connection->has_sent_all) {
        return false;
    }
    if (connection->file == NULL &&
        (connection->channel == NULL || web_channel_backlog(connection->channel, TO_CLIENT) == 0)) {
        return true;
    }
    const size_t size = put_piece(web, connection);
    response_reset_timeout(connection);
    lws_callback_on_writable(connection->wsi);
    return size == 0 || web_connection_write(web, connection, size, LWS_WRITE_HTTP);
}
