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

/* These two return the size of what they have put out. */
static size_t put_file(Site *site, Visit *visit)
{
    const PageFile *file = visit->file;
    const size_t start =
        visit->has_sent_head ? 0 : put_head(site, visit->file_status, file->type, file->size);
    const size_t size = smaller(file->size - visit->sent_size, OUTGOING_SIZE - start);
    memcpy(site_outgoing(site) + start, file->data + visit->sent_size, size);
    visit->sent_size += size;
    visit->has_sent_all = visit->sent_size == file->size;
    return start + size;
}

static size_t put_letter(Site *site, Visit *visit)
{
    const Letter *letter = line_peek(visit->line, TO_CLIENT);
    const bool is_last = letter->kind == LETTER_LAST_BODY;
    const size_t start = visit->has_sent_head ? 0
                                              : put_head(site, letter->status, "application/json",
                                                         is_last ? letter->size : UNKNOWN_SIZE);
    const size_t size = smaller(letter->size - visit->sent_size, OUTGOING_SIZE - start);
    memcpy(site_outgoing(site) + start, letter->data + visit->sent_size, size);
    visit->sent_size += size;
    if (visit->sent_size == letter->size) {
        visit->sent_size = 0;
        visit->has_sent_all = is_last;
        free(line_take(visit->line, TO_CLIENT));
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
    const size_t size = visit->file != NULL ? put_file(site, visit) : put_letter(site, visit);
    visit->has_sent_head = true;
    response_expect(visit);
    lws_callback_on_writable(visit->link);
    return size == 0 || visit_write(site, visit, size, LWS_WRITE_HTTP);
}
