#include "daemon/web/response.h"

#include "base/bounds.h"

#define UNKNOWN_SIZE SIZE_MAX

enum {
    PATIENCE_SECONDS = 10
};

/* The page loads nothing from elsewhere, runs no text as script, and is in no other's frame. */
static const char common_headers[] =
    "Cache-Control: no-store\r\n"
    "Connection: close\r\n"
    "Content-Security-Policy: default-src 'self'; connect-src 'self' ws: wss:; "
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'\r\n"
    "Cross-Origin-Resource-Policy: same-origin\r\n"
    "Referrer-Policy: no-referrer\r\n"
    "X-Content-Type-Options: nosniff\r\n";

/* The reason phrase, and any header that the status calls for. */
static const char *words_for(unsigned status)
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

/* Puts it at the start of what is going out, and returns its size. */
static size_t put_head(Site *site, unsigned status, const char *type, size_t body_size)
{
    char length[sizeof "Content-Length: 18446744073709551615\r\n"] = "";
    if (body_size != UNKNOWN_SIZE && status != HTTP_STATUS_NO_CONTENT) {
        snprintf(length, sizeof length, "Content-Length: %zu\r\n", body_size);
    }
    return (size_t)snprintf((char *)site_outgoing(site), OUTGOING_SIZE,
                            "HTTP/1.1 %u %s\r\nContent-Type: %s\r\n%s%s\r\n", status,
                            words_for(status), type, length, common_headers);
}

void response_refuse(Site *site, const Visit *visit, unsigned status, const char *reason)
{
    size_t size = put_head(site, status, "text/plain; charset=utf-8", strlen(reason) + 1);
    size +=
        (size_t)snprintf((char *)site_outgoing(site) + size, OUTGOING_SIZE - size, "%s\n", reason);
    visit_write(site, visit, size, LWS_WRITE_HTTP);
}

void response_expect(const Visit *visit)
{
    lws_set_timeout(visit->link, PENDING_TIMEOUT_HTTP_CONTENT, PATIENCE_SECONDS);
}

/* The whole of a file, or the part of an answer that has come. */
typedef struct {
    unsigned status;
    const char *type;
    const unsigned char *data;
    size_t size;
    bool is_last;
} Piece;

static Piece next_piece(const Visit *visit)
{
    const PageFile *file = visit->file;
    if (file != NULL) {
        return (Piece){visit->file_status, file->type, file->data, file->size, true};
    }
    const Letter *letter = line_peek(visit->line, TO_CLIENT);
    return (Piece){letter->status, "application/json", letter->data, letter->size,
                   letter->kind == LETTER_LAST_BODY};
}

/* Puts out as much of it as fits, and returns that size. */
static size_t put_piece(Site *site, Visit *visit)
{
    const Piece piece = next_piece(visit);
    const size_t start = visit->has_sent_head ? 0
                                              : put_head(site, piece.status, piece.type,
                                                         piece.is_last ? piece.size : UNKNOWN_SIZE);
    const size_t size = smaller(piece.size - visit->sent_size, OUTGOING_SIZE - start);
    memcpy(site_outgoing(site) + start, piece.data + visit->sent_size, size);
    visit->has_sent_head = true;
    visit->sent_size += size;
    if (visit->sent_size == piece.size) {
        visit->sent_size = 0;
        visit->has_sent_all = piece.is_last;
        free(visit->file == NULL ? line_take(visit->line, TO_CLIENT) : NULL);
    }
    return start + size;
}

/* Input that is left unread would turn the hanging up into a reset, and cut the answer short. */
static void discard_input(Site *site, const Visit *visit)
{
    recv(lws_get_socket_fd(visit->link), site_outgoing(site), OUTGOING_SIZE, MSG_DONTWAIT);
}

bool response_go_on(Site *site, Visit *visit)
{
    discard_input(site, visit);
    if (visit->has_sent_all) {
        return false;
    }
    if (visit->file == NULL && (visit->line == NULL || line_backlog(visit->line, TO_CLIENT) == 0)) {
        return true;
    }
    const size_t size = put_piece(site, visit);
    response_expect(visit);
    lws_callback_on_writable(visit->link);
    return size == 0 || visit_write(site, visit, size, LWS_WRITE_HTTP);
}
