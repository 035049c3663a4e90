#include "daemon/control/requests.h"

#include "config/dialects/dispatch.h"
#include "daemon/control/services.h"

typedef struct {
    Desk *desk;
    const Message *message;
    const Peer *sender; /* NULL to check only */
} Request;

static bool count_answer(Desk *desk, Error *error)
{
    if (desk->answers_left == 0) {
        return FAIL(error, "too many answers for one packet; ask in several");
    }
    desk->answers_left--;
    return true;
}

static bool answer_target(Target target, void *context, Error *error)
{
    const Request *request = context;
    Desk *desk = request->desk;
    Value value;
    Message answer;
    if (!gauges_read(&desk->gauges, target, &value, &answer, error) || !count_answer(desk, error)) {
        return false;
    }
    if (request->sender != NULL) {
        char address[ADDRESS_SIZE];
        address_of(target, address);
        answer.address = address;
        replies_send(&desk->replies, request->sender, &answer);
    }
    return true;
}

static bool answer_in_adm(const Message *answer, void *context, Error *error)
{
    const Request *request = context;
    if (!count_answer(request->desk, error)) {
        return false;
    }
    if (request->sender != NULL) {
        replies_send_adm(&request->desk->replies, request->sender, answer);
    }
    return true;
}

static bool ask(Request *request, Error *error)
{
    const Scene *scene = request->desk->session->scene;
    const char *address = request->message->address;
    if (dialect_of(address) != adm_translate) {
        return address_visit(scene, address, REACH_READINGS, answer_target, request, error);
    }
    const Translation translation = {.scene = scene,
                                     .message = request->message,
                                     .answer = answer_in_adm,
                                     .context = request,
                                     .forgives_missing_source = request->sender == NULL};
    return adm_translate(&translation, error);
}

static bool set(const Request *request, Error *error)
{
    Desk *desk = request->desk;
    Scene *scene = desk->session->scene;
    const Context context = {.provenance = FROM_NETWORK, .folder = desk->folder};
    return request->sender == NULL ? dialects_check(scene, request->message, &context, error)
                                   : dialects_apply(scene, request->message, &context, error);
}

/* Of the dialects, only ADM-OSC has queries. */
static bool is_query(const Message *message, const Parameter *named)
{
    if (message->count > 0 || (named != NULL && parameter_is_command(named))) {
        return false;
    }
    Dialect *dialect = dialect_of(message->address);
    return dialect == NULL || dialect == adm_translate;
}

bool request_is_question(const Message *message)
{
    const Parameter *named = address_row(message->address);
    return is_query(message, named) || (named != NULL && parameter_only_tells(named));
}

static bool prepare_recall(Desk *desk, Error *error)
{
    if (desk->recalls_left == 0) {
        return FAIL(error, "too many cues, recalls and reloads for one packet");
    }
    desk->recalls_left--;
    saver_finish_scenes(&desk->saver);
    session_catch_up(desk->session);
    return true;
}

static bool handle(Request *request, Error *error)
{
    const Message *message = request->message;
    /* Never answered, or two programs could trade errors for ever. */
    if (strcmp(message->address, ERROR_ADDRESS) == 0 ||
        (strcmp(message->address, REJECTED_ADDRESS) == 0 && message->count > 0)) {
        return true;
    }
    const Parameter *named = address_row(message->address);
    if (named != NULL && (named->flags & RECALLS) != 0 && !prepare_recall(request->desk, error)) {
        return false;
    }
    if (named != NULL && named->service != SERVICE_NONE) {
        return service_perform(request->desk, message, request->sender, error);
    }
    return is_query(message, named) ? ask(request, error) : set(request, error);
}

bool request_check(Desk *desk, const Message *message, Error *error)
{
    Request request = {desk, message, NULL};
    return handle(&request, error);
}

bool request_perform(Desk *desk, const Message *message, const Peer *sender, Error *error)
{
    Request request = {desk, message, sender};
    const bool is_done = handle(&request, error);
    desk_note_orders(desk, sender, message->address);
    return is_done;
}
