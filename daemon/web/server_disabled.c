/* Replaces the web server in a build without libwebsockets. */
#include "daemon/web/server.h"

#define DISABLED_MESSAGE "--http-port: this recintod was built without libwebsockets"

WebServer *web_server_open(const WebOptions *options, const NetworkOptions *network, Error *error)
{
    (void)options;
    (void)network;
    error_set(error, DISABLED_MESSAGE);
    return NULL;
}

AcceptQueue *web_server_accept_queue(WebServer *server)
{
    (void)server;
    return NULL;
}

bool web_server_start(WebServer *server, Error *error)
{
    (void)server;
    return FAIL(error, DISABLED_MESSAGE);
}

void web_server_close(WebServer *server)
{
    (void)server;
}
