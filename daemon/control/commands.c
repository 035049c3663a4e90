#include "daemon/control/commands.h"

#include "daemon/control/status.h"

typedef struct {
    ControlState *control;
    const Message *message;
    const Peer *sender; /* If this is NULL, the message is only checked. */
    Target target;
    Value value;
} Call;

typedef bool CommandHandler(const Call *call, Error *error);

static unsigned port_of(const Call *call)
{
    return (unsigned)call->value.numbers[0];
}

static bool reply(const Call *call, Error *error)
{
    (void)error;
    Replies *replies = &call->control->replies;
    if (call->message->count > 0) {
        replies_set_port(replies, call->sender, port_of(call));
        return true;
    }
    const Argument port = number_argument(ARGUMENT_INTEGER, replies_port(replies, call->sender));
    replies_send(replies, call->sender, &(Message){call->message->address, {port}, 1});
    return true;
}

static bool status(const Call *call, Error *error)
{
    (void)error;
    const Message answer = status_message(call->control);
    replies_send(&call->control->replies, call->sender, &answer);
    return true;
}

static bool dump(const Call *call, Error *error)
{
    const Peer receiver = replies_receiver(&call->control->replies, call->sender, 0);
    return dumps_start(&call->control->dumps, &receiver, error);
}

static bool subscribe(const Call *call, Error *error)
{
    const Peer receiver = replies_receiver(&call->control->replies, call->sender, port_of(call));
    return subscribers_add(&call->control->subscribers, &receiver, call->sender, error);
}

static bool unsubscribe(const Call *call, Error *error)
{
    (void)error;
    const Peer receiver = replies_receiver(&call->control->replies, call->sender, port_of(call));
    subscribers_remove(&call->control->subscribers, &receiver,
                       port_of(call) == 0 ? call->sender : NULL);
    return true;
}

static bool reload(const Call *call, Error *error)
{
    return control_state_reload(call->control, error);
}

static bool save(const Call *call, Error *error)
{
    return saver_save(&call->control->saver, call->value.text, call->sender, error);
}

static bool list_files(const Call *call, Error *error)
{
    const bool is_for_scenes = call->target.parameter->command == COMMAND_LIST_SCENES;
    const Requester requester = requester_of(call->sender, call->message->address);
    return file_list_request(&call->control->file_list, is_for_scenes ? LIST_SCENES : LIST_SCORES,
                             &requester, error);
}

static bool start_recording(const Call *call, Error *error)
{
    return recorder_start(&call->control->recorder, call->message, call->sender, error);
}

static bool stop_recording(const Call *call, Error *error)
{
    return recorder_stop(&call->control->recorder, call->message, call->sender, error);
}

static bool play_score(const Call *call, Error *error)
{
    score_recorder_finish(&call->control->score_recorder);
    return score_player_play(&call->control->score_player, call->value.text, call->sender, error);
}

/* Returns the name that the message gives. The press of a button gives an empty name, and its
 * release gives NULL. */
static const char *recording_name_of(const Call *call)
{
    bool is_release = false;
    const char *name = message_is_button(call->message, &is_release) ? "" : call->value.text;
    return is_release ? NULL : name;
}

static bool record_score(const Call *call, Error *error)
{
    ControlState *control = call->control;
    const char *name = recording_name_of(call);
    return name == NULL || score_recorder_start(&control->score_recorder, name,
                                                control->initial_scene, call->sender, error);
}

static bool stop_score(const Call *call, Error *error)
{
    (void)error;
    score_player_stop(&call->control->score_player);
    score_recorder_stop(&call->control->score_recorder);
    return true;
}

static bool start_trajectory_recording(const Call *call, Error *error)
{
    const char *name = recording_name_of(call);
    return name == NULL || trajectory_recorder_start(&call->control->trajectory_recorder,
                                                     call->target, name, call->sender, error);
}

static bool stop_trajectory_recording(const Call *call, Error *error)
{
    (void)error;
    trajectory_recorder_stop(&call->control->trajectory_recorder, call->target.index);
    return true;
}

static const struct {
    CommandHandler *handle;
    bool can_check; /* If this is true, the handler is also called when there is no sender. */
} handlers[COMMAND_COUNT] = {
    [COMMAND_REPLY] = {reply, false},
    [COMMAND_STATUS] = {status, false},
    [COMMAND_DUMP] = {dump, false},
    [COMMAND_SUBSCRIBE] = {subscribe, false},
    [COMMAND_UNSUBSCRIBE] = {unsubscribe, false},
    [COMMAND_RELOAD] = {reload, false},
    [COMMAND_SAVE] = {save, true},
    [COMMAND_LIST_SCENES] = {list_files, false},
    [COMMAND_LIST_SCORES] = {list_files, false},
    [COMMAND_START_RECORDING] = {start_recording, true},
    [COMMAND_STOP_RECORDING] = {stop_recording, true},
    [COMMAND_PLAY_SCORE] = {play_score, true},
    [COMMAND_RECORD_SCORE] = {record_score, true},
    [COMMAND_STOP_SCORE] = {stop_score, false},
    [COMMAND_START_TRAJECTORY_RECORDING] = {start_trajectory_recording, true},
    [COMMAND_STOP_TRAJECTORY_RECORDING] = {stop_trajectory_recording, false},
};

bool daemon_command_perform(ControlState *control, const Message *message, const Peer *sender,
                            Error *error)
{
    Call call = {.control = control, .message = message, .sender = sender};
    if (!address_find(control->session->scene, message->address, &call.target, error)) {
        return false;
    }
    const Parameter *parameter = call.target.parameter;
    const bool is_query = message->count == 0 && !parameter_is_command(parameter);
    /* The value is parsed strictly, because a clamped port number would be another program's
     * port. */
    if (!is_query && !value_parse(&call.value, parameter, message, FROM_COMMAND_LINE, error)) {
        return false;
    }
    if (call.value.is_release || (sender == NULL && !handlers[parameter->command].can_check)) {
        return true;
    }
    return handlers[parameter->command].handle(&call, error);
}
