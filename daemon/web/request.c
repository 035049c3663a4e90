#include "daemon/web/request.h"

#include <strings.h>

#include "base/text.h"
#include "daemon/web/response.h"

#define PAGE_PATH "/page/index.html"

enum {
    HEADER_SIZE = 512
};

typedef struct {
    char token[HEADER_SIZE];
    char attribute[HEADER_SIZE]; /* This is the first part that is not the token. */
    bool has_bundles, has_deadline;
} QueryString;

/* A header that is too long is replaced with text that matches nothing. */
static void read_header(const WebConnection *connection, enum lws_token_indexes name,
                        char text[HEADER_SIZE])
{
    text[0] = '\0';
    if (lws_hdr_copy(connection->wsi, text, HEADER_SIZE, name) < 0) {
        text_copy(text, HEADER_SIZE, "(too long)");
    }
}

static QueryString read_query(const WebConnection *connection)
{
    static const char bearer[] = "Bearer ";
    static const char token_key[] = "token=";
    QueryString query = {.token = ""};
    char text[HEADER_SIZE];
    read_header(connection, WSI_TOKEN_HTTP_AUTHORIZATION, text);
    if (strncasecmp(text, bearer, strlen(bearer)) == 0) {
        text_copy(query.token, sizeof query.token, text + strlen(bearer));
    }
    for (int part = 0; lws_hdr_copy_fragment(connection->wsi, text, sizeof text,
                                             WSI_TOKEN_HTTP_URI_ARGS, part) >= 0;
         part++) {
        query.has_bundles |= strcmp(text, "BUNDLES") == 0;
        query.has_deadline |= strcmp(text, "DEADLINE") == 0;
        if (strncmp(text, token_key, strlen(token_key)) == 0) {
            text_copy(query.token, sizeof query.token, text + strlen(token_key));
        } else if (query.attribute[0] == '\0') {
            text[strcspn(text, "=")] = '\0';
            text_copy(query.attribute, sizeof query.attribute, text);
        }
    }
    return query;
}

/* Always returns false, which closes the connection. */
static bool refuse(WebState *web, const WebConnection *connection, unsigned status,
                   const char *reason)
{
    web_state_report_refusal(web, &connection->peer, reason);
    response_refuse(web, connection, status, reason);
    return false;
}

static bool check_origin(WebState *web, const WebConnection *connection)
{
    char host[HEADER_SIZE];
    char origin[HEADER_SIZE];
    Error error;
    read_header(connection, WSI_TOKEN_HOST, host);
    read_header(connection, WSI_TOKEN_ORIGIN, origin);
    if (!access_control_check_origin(&web->access_control, host, origin[0] != '\0' ? origin : NULL,
                                     &connection->local, &error)) {
        return refuse(web, connection, HTTP_STATUS_FORBIDDEN, error.text);
    }
    return lws_hdr_total_length(connection->wsi, WSI_TOKEN_GET_URI) > 0 ||
           refuse(web, connection, HTTP_STATUS_METHOD_NOT_ALLOWED,
                  "expected GET; values are set with OSC, which the WebSocket also takes");
}

static bool check_token(WebState *web, const WebConnection *connection, const QueryString *query)
{
    Error error;
    return access_control_check_token(&web->access_control, query->token, &error) ||
           refuse(web, connection, HTTP_STATUS_UNAUTHORIZED, error.text);
}

/* A request for an image on another site has no Origin header. That site could not read the answer,
 * but it could make the daemon do the work of writing it. */
static bool check_is_not_embedded(WebState *web, const WebConnection *connection)
{
    char fetch_site[HEADER_SIZE] = "";
#ifdef LWS_WITH_CUSTOM_HEADERS
    static const char name[] = "sec-fetch-site:";
    lws_hdr_custom_copy(connection->wsi, fetch_site, sizeof fetch_site, name, (int)strlen(name));
#endif
    return !text_has_ending(fetch_site, "-site") ||
           refuse(web, connection, HTTP_STATUS_FORBIDDEN, "the request comes from another site");
}

static const PageFile *find_file(const char *url_path)
{
    for (const PageFile *file = page_files; file < page_files + page_file_count; file++) {
        if (strcmp(file->url_path, url_path) == 0) {
            return file;
        }
    }
    return NULL;
}

/* At the root URL, a browser gets the page and every other client gets the OSCQuery tree. Java's
 * built-in client accepts "text/html, image/gif, ..." whatever it really wants, so it does not
 * count as a browser. */
static bool wants_page(const WebConnection *connection, const char *url_path,
                       const QueryString *query)
{
    char accepted[HEADER_SIZE];
    read_header(connection, WSI_TOKEN_HTTP_ACCEPT, accepted);
    const bool is_browser =
        strstr(accepted, "text/html") != NULL && strstr(accepted, "image/gif") == NULL;
    return strcmp(query->attribute, "HTML") == 0 ||
           (is_browser && strcmp(url_path, "/") == 0 && query->attribute[0] == '\0');
}

static bool ask_daemon(WebState *web, WebConnection *connection, const char *url_path,
                       const QueryString *query)
{
    HttpQuery request = {"", ""};
    text_copy(request.address, sizeof request.address, url_path);
    text_copy(request.attribute, sizeof request.attribute, query->attribute);
    WebFrame *frame = web_frame_create(FRAME_QUERY, &request, sizeof request);
    return (frame != NULL && web_connection_open_channel(web, connection, frame)) ||
           refuse(web, connection, HTTP_STATUS_SERVICE_UNAVAILABLE, "there are too many requests");
}

/* The page's files need no token. They reveal nothing about the show, and a browser cannot add a
 * token when it fetches them. Without the right token, the page itself is still sent, with status
 * 401, and it then asks the user for the token. */
bool request_begin(WebState *web, WebConnection *connection, const char *url_path)
{
    if (!check_origin(web, connection)) {
        return false;
    }
    const QueryString query = read_query(connection);
    const bool is_for_page = wants_page(connection, url_path, &query);
    connection->file = find_file(is_for_page ? PAGE_PATH : url_path);
    response_reset_timeout(connection);
    if (connection->file == NULL) {
        return check_is_not_embedded(web, connection) && check_token(web, connection, &query) &&
               ask_daemon(web, connection, url_path, &query);
    }
    Error ignored;
    const bool is_allowed =
        !is_for_page || access_control_check_token(&web->access_control, query.token, &ignored);
    connection->file_status = is_allowed ? HTTP_STATUS_OK : HTTP_STATUS_UNAUTHORIZED;
    lws_callback_on_writable(connection->wsi);
    return true;
}

static size_t count_websockets(const WebState *web)
{
    size_t count = 0;
    for (size_t i = 0; i < MAX_WEB_CONNECTIONS; i++) {
        count += web->connections[i].is_websocket ? 1 : 0;
    }
    return count;
}

bool request_upgrade(WebState *web, WebConnection *connection, char *protocol)
{
    /* The header is not read from `protocol`, because libwebsockets has freed that text if it has
     * already refused an unknown protocol. */
    char wanted[HEADER_SIZE];
    read_header(connection, WSI_TOKEN_UPGRADE, wanted);
    if (strcasecmp(wanted, "h2c") == 0) {
        /* Java offers HTTP/2 without being asked. Spoiling the header is the only way to make
         * libwebsockets decline the offer and still answer. */
        protocol[0] = '-';
        return true;
    }
    if (strcasecmp(wanted, "websocket") != 0 || !check_origin(web, connection)) {
        return false;
    }
    const QueryString query = read_query(connection);
    if (!check_token(web, connection, &query)) {
        return false;
    }
    read_header(connection, WSI_TOKEN_PROTOCOL, wanted);
    if (wanted[0] != '\0' && strstr(wanted, PROTOCOL_NAME) == NULL) {
        return refuse(web, connection, HTTP_STATUS_BAD_REQUEST,
                      "expected no Sec-WebSocket-Protocol, or " PROTOCOL_NAME);
    }
    connection->wants_bundles = query.has_bundles;
    connection->wants_deadline = query.has_deadline;
    return count_websockets(web) < MAX_WEB_SOCKETS ||
           refuse(web, connection, HTTP_STATUS_SERVICE_UNAVAILABLE,
                  "there are too many pages and other WebSocket clients");
}
