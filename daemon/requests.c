#include "daemon/requests.h"

#include "base/text.h"
#include "config/settings.h"
#include "daemon/status.h"

typedef struct {
    Requests *requests;
    const Message *message;
    const Peer *sender; /* NULL to check only */
} Request;

static bool answer_target(Target target, void *context, Error *error)
{
    const Request *request = context;
    Requests *requests = request->requests;
    Value value;
    Message answer;
    if (!settings_read(requests->session->scene, target, &value, &answer, error)) {
        return false;
    }
    if (requests->answers_left == 0) {
        return FAIL(error, "too many answers for one packet; ask in several");
    }
    requests->answers_left--;
    if (request->sender != NULL) {
        char address[ADDRESS_SIZE];
        address_of(target, address);
        answer.address = address;
        replies_send(&requests->replies, request->sender, &answer);
    }
    return true;
}

static bool serve(const Request *request, const Parameter *parameter, Error *error)
{
    Requests *requests = request->requests;
    Replies *replies = &requests->replies;
    const bool is_query = request->message->count == 0;
    Value value = {0};
    /* Read strictly: a port that has been clamped is someone else's. */
    if (!is_query && !value_parse(&value, parameter, request->message, FROM_COMMAND_LINE, error)) {
        return false;
    }
    if (request->sender == NULL || value.is_release) {
        return true;
    }
    if (parameter->service == SERVICE_STATUS) {
        const Message status =
            status_message(requests->session, requests->host, replies->rejected_count);
        replies_send(replies, request->sender, &status);
    } else if (is_query) {
        const unsigned port = replies_port(replies, request->sender);
        const Message answer = {parameter->address, {number_argument(ARGUMENT_INTEGER, port)}, 1};
        replies_send(replies, request->sender, &answer);
    } else {
        replies_set_port(replies, request->sender, (unsigned)value.numbers[0]);
    }
    return true;
}

static bool set(const Request *request, Error *error)
{
    Requests *requests = request->requests;
    Scene *scene = requests->session->scene;
    const Context context = {.channel = FROM_NETWORK, .folder = requests->folder};
    if (request->sender == NULL) {
        return settings_check(scene, request->message, &context, error);
    }
    const unsigned long plan_changes = scene->plan_changes;
    const bool is_set = settings_apply(scene, request->message, &context, error);
    if (scene->plan_changes != plan_changes) {
        requests->newest_order.sender = *request->sender;
        text_copy(requests->newest_order.address, ADDRESS_SIZE, request->message->address);
    }
    return is_set;
}

static bool handle(Request *request, Error *error)
{
    const Message *message = request->message;
    /* Never answered, or two programs could trade errors for ever. */
    if (strcmp(message->address, ERROR_ADDRESS) == 0) {
        return true;
    }
    const Parameter *named = parameter_named(message->address);
    if (named != NULL && named->service != SERVICE_NONE) {
        return serve(request, named, error);
    }
    const bool is_command = named != NULL && named->type == TYPE_COMMAND;
    if (message->count > 0 || is_command) {
        return set(request, error);
    }
    return address_visit(request->requests->session->scene, message->address, answer_target,
                         request, error);
}

bool request_check(Requests *requests, const Message *message, Error *error)
{
    Request request = {requests, message, NULL};
    return handle(&request, error);
}

bool request_perform(Requests *requests, const Message *message, const Peer *sender, Error *error)
{
    Request request = {requests, message, sender};
    return handle(&request, error);
}

void requests_report_failed_build(Requests *requests, const Error *error)
{
    const RigOrder *order = &requests->order_in_hand;
    const bool is_from_score = order->address[0] == '\0';
    replies_reject(&requests->replies, is_from_score ? NULL : &order->sender,
                   is_from_score ? "a change of rig" : order->address, error->text);
}
