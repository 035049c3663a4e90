#include "daemon/web/access_control.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "base/bounds.h"
#include "base/log.h"
#include "base/os/sockets.h"

enum {
    HOST_SIZE = 256
};

bool access_control_init(AccessControl *access_control, const WebOptions *options, const char *bind,
                         const Endpoint *endpoint, Error *error)
{
    *access_control =
        (AccessControl){options, bind, .needs_token = !endpoint_is_loopback(endpoint)};
    gethostname(access_control->machine, sizeof access_control->machine - 1);
    return !access_control->needs_token || token_load(access_control->token, error);
}

/* Extracts the name from NAME, NAME:PORT or [ADDRESS]:PORT. Any port is accepted, because a tunnel
 * changes the port. */
static bool parse_host_name(const char *host, char name[HOST_SIZE])
{
    const bool has_brackets = host[0] == '[';
    const char *start = host + (has_brackets ? 1 : 0);
    const size_t length = strcspn(start, has_brackets ? "]" : ":");
    const bool is_closed = start[length] == ']';
    const char *rest = start + length + (is_closed ? 1 : 0);
    const bool is_port = rest[0] == ':' && rest[1 + strspn(rest + 1, "0123456789")] == '\0';
    snprintf(name, HOST_SIZE, "%.*s", (int)length, start);
    return length > 0 && length < HOST_SIZE && has_brackets == is_closed &&
           (rest[0] == '\0' || is_port);
}

static bool is_our_address(const char *name, const Endpoint *local)
{
    Subnet one;
    Error ignored;
    return strchr(name, '/') == NULL && subnet_read(&one, name, &ignored) &&
           subnet_contains(&one, local);
}

/* Only known names are accepted, to prevent DNS rebinding. In that attack, someone else's name
 * server points a name at the daemon's address. */
static bool is_our_name(const AccessControl *access_control, const char *name)
{
    char by_zeroconf[sizeof access_control->machine + sizeof ".local"];
    snprintf(by_zeroconf, sizeof by_zeroconf, "%.*s.local",
             (int)strcspn(access_control->machine, "."), access_control->machine);
    const char *const usual[] = {
        "localhost", "127.0.0.1", "::1", access_control->bind, access_control->machine,
        by_zeroconf};
    bool is_ours = false;
    for (size_t i = 0; i < COUNT_OF(usual); i++) {
        is_ours |= usual[i] != NULL && strcasecmp(name, usual[i]) == 0;
    }
    for (size_t i = 0; i < access_control->options->host_count; i++) {
        is_ours |= strcasecmp(name, access_control->options->hosts[i]) == 0;
    }
    return is_ours;
}

/* The scheme is https when the daemon is behind a proxy. */
static bool is_same_origin(const char *origin, const char *host)
{
    static const char *const schemes[] = {"http://", "https://"};
    bool is_same = false;
    for (size_t i = 0; i < COUNT_OF(schemes); i++) {
        const size_t length = strlen(schemes[i]);
        is_same |=
            strncasecmp(origin, schemes[i], length) == 0 && strcasecmp(origin + length, host) == 0;
    }
    return is_same;
}

bool access_control_check_origin(const AccessControl *access_control, const char *host,
                                 const char *origin, const Endpoint *local, Error *error)
{
    char name[HOST_SIZE];
    if (!parse_host_name(host, name) ||
        !(is_our_address(name, local) || is_our_name(access_control, name))) {
        return FAIL(error, "the Host '%.80s' is no name of this machine; if it is, add --http-host",
                    host);
    }
    return origin == NULL || is_same_origin(origin, host) ||
           FAIL(error, "the Origin '%.80s' is another site", origin);
}

bool access_control_check_token(const AccessControl *access_control, const char *presented,
                                Error *error)
{
    return !access_control->needs_token || token_matches(access_control->token, presented) ||
           FAIL(error, "the token is %s; add the ?token= that recintod printed as it started",
                presented[0] == '\0' ? "missing" : "wrong");
}

static void log_url(const AccessControl *access_control, const Endpoint *endpoint)
{
    char address[ENDPOINT_TEXT_SIZE];
    endpoint_describe(endpoint, address);
    log_line("the page is at http://%s/%s%s", address, access_control->needs_token ? "?token=" : "",
             access_control->token);
}

typedef struct {
    const AccessControl *access_control;
    unsigned port;
} UrlContext;

static void log_address_url(struct in_addr address, void *context)
{
    const UrlContext *urls = context;
    Endpoint endpoint = {.version4 = {.sin_family = AF_INET, .sin_addr = address}};
    endpoint_set_port(&endpoint, urls->port);
    log_url(urls->access_control, &endpoint);
}

void access_control_log_urls(const AccessControl *access_control, const Endpoint *endpoint)
{
    if (!endpoint_is_any(endpoint)) {
        log_url(access_control, endpoint);
        return;
    }
    UrlContext urls = {access_control, endpoint_port(endpoint)};
    log_address_url((struct in_addr){htonl(INADDR_LOOPBACK)}, &urls);
    os_for_each_own_address(log_address_url, &urls);
}
