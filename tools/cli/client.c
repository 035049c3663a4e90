#include "tools/cli/client.h"

#include <errno.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>

#include "base/bounds.h"
#include "base/clock.h"
#include "base/text.h"
#include "config/params/address.h"
#include "config/show/command_line.h"

enum {
    PATIENCE_MILLISECONDS = 2000
};

static const double loading_poll_seconds = 0.02;

/* The daemon deals with packets in order, so the answer to this one comes after all the others. */
static const Message status_query = {.address = "/status"};

typedef struct {
    Peer daemon;
    char name[ENDPOINT_TEXT_SIZE];
    AnswerHandler *handler;
    const Message *marker; /* whose answer comes last */
    bool wants_marker;
    bool has_marker;
    bool is_loading;
} Conversation;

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

static bool take_answer(const Element *element, void *context, Error *error)
{
    Conversation *conversation = context;
    Message answer;
    if (!packet_decode(element, &answer, error)) {
        return FAIL_AT(error, "the answer from %s", conversation->name);
    }
    if (strcmp(answer.address, "/error") == 0 && answer.count == 2) {
        char address[NUMBER_TEXT_SIZE];
        char reason[NUMBER_TEXT_SIZE];
        return FAIL(error, "%s: %s", argument_as_text(&answer.arguments[0], address),
                    argument_as_text(&answer.arguments[1], reason));
    }
    if (strcmp(answer.address, conversation->marker->address) == 0) {
        conversation->has_marker = true;
        conversation->is_loading = message_number_named(&answer, "loading") != 0;
    }
    if (!conversation->has_marker || conversation->wants_marker) {
        conversation->handler(&answer);
    }
    return true;
}

static Exchange fail_to_reach(const Conversation *conversation, Error *error)
{
    if (errno == ECONNREFUSED) {
        error_set(error, "nothing is listening on %s; start recintod, or say where it is with --to",
                  conversation->name);
    } else {
        error_set(error, "cannot reach %s: %s", conversation->name, strerror(errno));
    }
    return EXCHANGE_FAILED;
}

static Exchange read_up_to_marker(Conversation *conversation, Error *error)
{
    static _Alignas(uint64_t) unsigned char packet[MAX_PACKET_SIZE];
    if (!udp_send(&conversation->daemon, conversation->marker)) {
        return fail_to_reach(conversation, error);
    }
    conversation->has_marker = false;
    while (!conversation->has_marker) {
        struct pollfd watched = {.fd = conversation->daemon.socket, .events = POLLIN};
        if (poll(&watched, 1, PATIENCE_MILLISECONDS) <= 0) {
            error_set(error, "no answer from %s", conversation->name);
            return EXCHANGE_UNANSWERED;
        }
        Peer sender;
        const ssize_t size = udp_receive(watched.fd, packet, &sender);
        if (size < 0) {
            return fail_to_reach(conversation, error);
        }
        if (!packet_visit(packet, (size_t)size, take_answer, conversation, error)) {
            return EXCHANGE_FAILED;
        }
    }
    return EXCHANGE_DONE;
}

/* The answer to such a command is its own marker, and may come after that of a later query. */
static bool only_tells(const Errand *errand)
{
    const Parameter *named = address_row(errand->message->address);
    return errand->time == TIMETAG_IMMEDIATELY && named != NULL && parameter_only_tells(named) &&
           (errand->message->count == 0 || named->command == COMMAND_DUMP);
}

static bool send_errand(const Peer *daemon, const Errand *errand)
{
    static _Alignas(uint64_t) unsigned char packet[MAX_PACKET_SIZE + BUNDLE_OVERHEAD];
    if (errand->time == TIMETAG_IMMEDIATELY) {
        return only_tells(errand) || udp_send(daemon, errand->message);
    }
    const size_t size = packet_encode(errand->message, packet);
    errno = EMSGSIZE;
    return size > 0 && udp_send_packet(daemon, packet, packet_wrap(packet, size, errand->time));
}

int client_send(const Endpoint *endpoint, const Errand *errand, Error *error)
{
    Conversation conversation = {.daemon.endpoint = *endpoint};
    endpoint_describe(endpoint, conversation.name);
    const int socket = udp_connect(endpoint);
    conversation.daemon.socket = socket;
    if (socket >= 0 && send_errand(&conversation.daemon, errand)) {
        return socket;
    }
    fail_to_reach(&conversation, error);
    if (socket >= 0) {
        close(socket);
    }
    return -1;
}

Exchange client_await(int socket, const Endpoint *endpoint, const Errand *errand, Error *error)
{
    const char *address = errand->message->address;
    const bool is_own_marker = only_tells(errand);
    Conversation conversation = {
        .marker = is_own_marker ? &(Message){.address = address} : &status_query,
        .daemon = {.socket = socket, .endpoint = *endpoint},
        .handler = errand->handler,
        .wants_marker = is_own_marker && address_row(address)->command != COMMAND_DUMP,
    };
    endpoint_describe(endpoint, conversation.name);
    Exchange result = read_up_to_marker(&conversation, error);
    while (result == EXCHANGE_DONE && errand->waits_for_loading && conversation.is_loading) {
        clock_sleep(loading_poll_seconds);
        result = read_up_to_marker(&conversation, error);
    }
    if (os_udp_drop_count(conversation.daemon.socket) > 0) {
        error_set(error, "some answers were lost; ask for fewer, or raise net.core.rmem_max");
        result = EXCHANGE_FAILED;
    }
    close(conversation.daemon.socket);
    return result;
}
