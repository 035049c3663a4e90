/* Fuzzes our handling of an HTTP request, after libwebsockets has parsed it. The input is four
 * lines: the Host, the Origin, the token and the URL path. */
#include <arpa/inet.h>
#include <regex.h>
#include <string.h>

#include "config/params/defaults.h"
#include "daemon/oscquery/tree.h"
#include "daemon/web/access_control.h"
#include "tests/fuzz/support/harness.h"

#define TOKEN "k7q2m9x4c1v8b5n3"
#define OUR_ADDRESS "192.0.2.7"
#define OUR_NAMES "localhost|127\\.0\\.0\\.1|192\\.0\\.2\\.7|desk\\.example|foh\\.hall|foh\\.local"
/* The last alternative covers the many ways to write our address as an IPv6 address. */
#define OUR_HOSTS "^(" OUR_NAMES "|\\[(" OUR_NAMES "|::1|[0:]+ffff:[0-9c.:]+)])(:[0-9]*)?$"

static const WebOptions options = {.hosts = {"desk.example"}, .host_count = 1};
static const AccessControl access_control = {&options, .machine = "foh.hall", .needs_token = true,
                                             .token = TOKEN};

static bool is_ours_by_pattern(const char *host)
{
    static regex_t pattern;
    static bool is_compiled = false;
    is_compiled = is_compiled || regcomp(&pattern, OUR_HOSTS, REG_EXTENDED | REG_ICASE) == 0;
    REQUIRE(is_compiled);
    return regexec(&pattern, host, 0, NULL, 0) == 0;
}

static void check_origin(const char *host, const char *origin)
{
    Endpoint local = {.version4.sin_family = AF_INET};
    inet_pton(AF_INET, OUR_ADDRESS, &local.version4.sin_addr);
    Error error = {0};
    const bool has_origin = origin[0] != '\0';
    if (is_accepted(access_control_check_origin(&access_control, host, has_origin ? origin : NULL,
                                                &local, &error),
                    &error)) {
        const char *scheme_end = strstr(origin, "://");
        REQUIRE(is_ours_by_pattern(host));
        REQUIRE(!has_origin ||
                (scheme_end != NULL && strcasecmp(scheme_end + strlen("://"), host) == 0));
    }
}

static void check_token(const char *token)
{
    Error error = {0};
    const bool is_allowed =
        is_accepted(access_control_check_token(&access_control, token, &error), &error);
    REQUIRE(is_allowed == (strcmp(token, TOKEN) == 0));
}

static void drop_spare_slashes(char *address)
{
    size_t length = 0;
    for (const char *at = address + strspn(address, "/"); *at != '\0'; at++) {
        if (*at != '/' || (at[1] != '/' && at[1] != '\0')) {
            address[length++] = *at;
        }
    }
    address[length] = '\0';
}

/* A URL path must find only the node that has this address. */
static void check_address(char *address)
{
    static Scene *scene = NULL;
    static TreeNode *root = NULL;
    Error error;
    scene = scene != NULL ? scene : scene_create(&error);
    root = root != NULL ? root : tree_create();
    REQUIRE(scene != NULL && root != NULL);
    TreeCursor cursor;
    if (tree_find(root, scene, address, &cursor)) {
        char own[ADDRESS_SIZE];
        tree_address_of(cursor, own);
        drop_spare_slashes(address);
        REQUIRE(strcmp(own + 1, address) == 0);
    }
}

bool fuzz(Input input)
{
    char *lines = strdup(input.bytes);
    REQUIRE(lines != NULL);
    char *rest = lines;
    const char *host = strsep(&rest, "\n");
    const char *origin = strsep(&rest, "\n");
    const char *token = strsep(&rest, "\n");
    const bool is_complete = rest != NULL;
    if (is_complete) {
        check_origin(host, origin);
        check_token(token);
        check_address(rest);
    }
    free(lines);
    return is_complete;
}
