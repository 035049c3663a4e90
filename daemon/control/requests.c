#include "daemon/control/requests.h"

#include "config/dialects/dispatch.h"
#include "daemon/control/commands.h"

typedef struct {
    ControlState *control;
    const Message *message;
    const Peer *sender; /* If this is NULL, the message is only checked. */
} Request;

static bool count_answer(ControlState *control, Error *error)
{
    if (control->answers_left == 0) {
        return FAIL(error, "too many answers for one packet; ask in several");
    }
    control->answers_left--;
    return true;
}

static bool answer_target(Target target, void *context, Error *error)
{
    const Request *request = context;
    ControlState *control = request->control;
    Value value;
    Message answer;
    if (!readings_read(&control->readings, target, &value, &answer, error) ||
        !count_answer(control, error)) {
        return false;
    }
    if (request->sender != NULL) {
        char address[ADDRESS_SIZE];
        address_of(target, address);
        answer.address = address;
        replies_send(&control->replies, request->sender, &answer);
    }
    return true;
}

static bool answer_in_adm(const Message *answer, void *context, Error *error)
{
    const Request *request = context;
    if (!count_answer(request->control, error)) {
        return false;
    }
    if (request->sender != NULL) {
        replies_send_adm(&request->control->replies, request->sender, answer);
    }
    return true;
}

static bool answer_query(Request *request, Error *error)
{
    const Scene *scene = request->control->session->scene;
    const char *address = request->message->address;
    if (dialect_of(address) != adm_translate) {
        return address_visit(scene, address, REACH_READINGS, answer_target, request, error);
    }
    const Translation translation = {.scene = scene,
                                     .message = request->message,
                                     .answer = answer_in_adm,
                                     .context = request,
                                     .ignores_missing_source = request->sender == NULL};
    return adm_translate(&translation, error);
}

static bool apply_setting(const Request *request, Error *error)
{
    ControlState *control = request->control;
    Scene *scene = control->session->scene;
    const MessageContext context = {.provenance = FROM_NETWORK, .folder = control->folder};
    return request->sender == NULL ? dialects_check(scene, request->message, &context, error)
                                   : dialects_apply(scene, request->message, &context, error);
}

/* ADM-OSC is the only dialect that has queries. */
static bool is_query(const Message *message, const Parameter *row)
{
    if (message->count > 0 || (row != NULL && parameter_is_command(row))) {
        return false;
    }
    Dialect *dialect = dialect_of(message->address);
    return dialect == NULL || dialect == adm_translate;
}

bool request_is_read_only(const Message *message)
{
    const Parameter *row = address_row(message->address);
    return is_query(message, row) || (row != NULL && parameter_is_query(row));
}

static bool prepare_recall(ControlState *control, Error *error)
{
    if (control->recalls_left == 0) {
        return FAIL(error, "too many cues, recalls and reloads for one packet");
    }
    control->recalls_left--;
    saver_finish_scenes(&control->saver);
    session_catch_up(control->session);
    return true;
}

static bool handle(Request *request, Error *error)
{
    const Message *message = request->message;
    /* An error message is never answered, or two programs could exchange errors for ever. */
    if (strcmp(message->address, ERROR_ADDRESS) == 0 ||
        (strcmp(message->address, REJECTED_ADDRESS) == 0 && message->count > 0)) {
        return true;
    }
    const Parameter *row = address_row(message->address);
    if (row != NULL && parameter_has(row, RECALLS) && !prepare_recall(request->control, error)) {
        return false;
    }
    if (row != NULL && row->command != COMMAND_NONE) {
        return daemon_command_perform(request->control, message, request->sender, error);
    }
    return is_query(message, row) ? answer_query(request, error) : apply_setting(request, error);
}

bool request_check(ControlState *control, const Message *message, Error *error)
{
    Request request = {control, message, NULL};
    return handle(&request, error);
}

bool request_perform(ControlState *control, const Message *message, const Peer *sender,
                     Error *error)
{
    Request request = {control, message, sender};
    const bool is_done = handle(&request, error);
    control_state_record_requester(control, sender, message->address);
    return is_done;
}
