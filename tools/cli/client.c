#include "tools/cli/client.h"

#include <errno.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>

#include "base/bounds.h"
#include "base/os/clock.h"
#include "base/text.h"
#include "config/params/address.h"
#include "config/show/command_line.h"

enum {
    TIMEOUT_MILLISECONDS = 2000
};

static const double loading_poll_seconds = 0.02;

/* The daemon handles packets in order, so the answer to this query comes after the answers to all
 * earlier messages. */
static const Message status_query = {.address = "/status"};

/* Holds the state of one request while its answers are read. */
typedef struct {
    Peer daemon;
    char name[ENDPOINT_TEXT_SIZE];
    AnswerHandler *handler;
    /* The answer to this message comes last, and so marks the end of the answers. */
    const Message *marker;
    /* This is true if the marker's answer is passed to the handler too. */
    bool wants_marker;
    bool has_marker;
    bool is_loading;
} Transaction;

bool client_find_daemon(Endpoint *endpoint, const char *destination, Error *error)
{
    char text[TEXT_SIZE];
    text_copy(text, sizeof text, destination != NULL ? destination : "");
    char *host = text;
    char *port_text = NULL;
    char *colon = strrchr(text, ':');
    if (text[0] != '\0' && strspn(text, "0123456789") == strlen(text)) {
        port_text = text;
        host += strlen(text);
    } else if (colon != NULL && text[strlen(text) - 1] != ']') {
        *colon = '\0';
        port_text = colon + 1;
    }
    if (host[0] == '[') {
        host++;
        host[strcspn(host, "]")] = '\0';
    }
    unsigned port = DEFAULT_OSC_PORT;
    if (port_text != NULL &&
        !option_to_integer("the port of --to", port_text, 1, HIGHEST_PORT, &port, error)) {
        return false;
    }
    return endpoint_resolve(endpoint, host[0] != '\0' ? host : DEFAULT_OSC_HOST, port, error);
}

static bool handle_answer(const BundleElement *element, void *context, Error *error)
{
    Transaction *transaction = context;
    Message answer;
    if (!packet_decode(element, &answer, error)) {
        return FAIL_AT(error, "the answer from %s", transaction->name);
    }
    if (strcmp(answer.address, "/error") == 0 && answer.count == 2) {
        char address[NUMBER_TEXT_SIZE];
        char reason[NUMBER_TEXT_SIZE];
        return FAIL(error, "%s: %s", argument_as_text(&answer.arguments[0], address),
                    argument_as_text(&answer.arguments[1], reason));
    }
    if (strcmp(answer.address, transaction->marker->address) == 0) {
        transaction->has_marker = true;
        transaction->is_loading = message_number_named(&answer, "loading") != 0;
    }
    if (!transaction->has_marker || transaction->wants_marker) {
        transaction->handler(&answer);
    }
    return true;
}

static ClientResult fail_to_reach(const Transaction *transaction, Error *error)
{
    if (errno == ECONNREFUSED) {
        error_set(error, "nothing is listening on %s; start recintod, or say where it is with --to",
                  transaction->name);
    } else {
        error_set(error, "cannot reach %s: %s", transaction->name, strerror(errno));
    }
    return CLIENT_FAILED;
}

static ClientResult read_up_to_marker(Transaction *transaction, Error *error)
{
    static _Alignas(uint64_t) unsigned char packet[MAX_PACKET_SIZE];
    if (!udp_send(&transaction->daemon, transaction->marker)) {
        return fail_to_reach(transaction, error);
    }
    transaction->has_marker = false;
    while (!transaction->has_marker) {
        struct pollfd watched = {.fd = transaction->daemon.socket, .events = POLLIN};
        if (poll(&watched, 1, TIMEOUT_MILLISECONDS) <= 0) {
            error_set(error, "no answer from %s", transaction->name);
            return CLIENT_UNANSWERED;
        }
        Peer sender;
        const ssize_t size = udp_receive(watched.fd, packet, &sender);
        if (size < 0) {
            return fail_to_reach(transaction, error);
        }
        if (!packet_visit(packet, (size_t)size, handle_answer, transaction, error)) {
            return CLIENT_FAILED;
        }
    }
    return CLIENT_DONE;
}

/* Returns true if the request is an immediate command that changes nothing, such as /status or
 * /dump. Such a command serves as its own marker, because its answer may come after the answer to a
 * later query. */
static bool is_query_command(const ClientRequest *request)
{
    const Parameter *parameter = address_row(request->message->address);
    return request->time == TIMETAG_IMMEDIATELY && parameter != NULL &&
           parameter_is_query(parameter) &&
           (request->message->count == 0 || parameter->command == COMMAND_DUMP);
}

static bool send_request(const Peer *daemon, const ClientRequest *request)
{
    static _Alignas(uint64_t) unsigned char packet[MAX_PACKET_SIZE + BUNDLE_OVERHEAD];
    if (request->time == TIMETAG_IMMEDIATELY) {
        return is_query_command(request) || udp_send(daemon, request->message);
    }
    const size_t size = packet_encode(request->message, packet);
    errno = EMSGSIZE;
    return size > 0 && udp_send_packet(daemon, packet, packet_wrap(packet, size, request->time));
}

int client_send(const Endpoint *endpoint, const ClientRequest *request, Error *error)
{
    Transaction transaction = {.daemon.endpoint = *endpoint};
    endpoint_describe(endpoint, transaction.name);
    const int socket = udp_connect(endpoint);
    transaction.daemon.socket = socket;
    if (socket >= 0 && send_request(&transaction.daemon, request)) {
        return socket;
    }
    fail_to_reach(&transaction, error);
    if (socket >= 0) {
        close(socket);
    }
    return -1;
}

ClientResult client_await(int socket, const Endpoint *endpoint, const ClientRequest *request,
                          Error *error)
{
    const char *address = request->message->address;
    const bool is_own_marker = is_query_command(request);
    Transaction transaction = {
        .marker = is_own_marker ? &(Message){.address = address} : &status_query,
        .daemon = {.socket = socket, .endpoint = *endpoint},
        .handler = request->handler,
        .wants_marker = is_own_marker && address_row(address)->command != COMMAND_DUMP,
    };
    endpoint_describe(endpoint, transaction.name);
    ClientResult result = read_up_to_marker(&transaction, error);
    while (result == CLIENT_DONE && request->waits_for_loading && transaction.is_loading) {
        clock_sleep(loading_poll_seconds);
        result = read_up_to_marker(&transaction, error);
    }
    if (os_udp_drop_count(transaction.daemon.socket) > 0) {
        error_set(error, "some answers were lost; ask for fewer, or raise net.core.rmem_max");
        result = CLIENT_FAILED;
    }
    close(transaction.daemon.socket);
    return result;
}
