#include "daemon/oscquery/client.h"

#include "base/os/clock.h"

enum {
    /* A client with more unsent bytes than this gets no notifications and no more of an answer
     * until it has caught up. */
    BACKLOG_THRESHOLD = 128 * 1024,
    PIECE_SIZE = 16 * 1024,
    NOTICE_SIZE = 128,
};

TreeShape tree_shape_of(const Scene *scene)
{
    TreeShape tree_shape = {.output_count = address_count(scene, SCOPE_OUTPUT),
                            .cue_count = address_count(scene, SCOPE_CUE)};
    for (size_t i = 0; i < MAX_OUTPUTS; i++) {
        tree_shape.has_speaker[i] = scene->rig_config.venue.speakers[i].exists;
    }
    return tree_shape;
}

static bool post(Client *client, WebFrame *frame)
{
    client->needs_wakeup = true;
    if (!web_channel_post(client->channel, TO_CLIENT, frame)) {
        client->failure = OUT_OF_MEMORY;
    }
    return frame != NULL;
}

bool client_send(Client *client, FrameKind kind, const void *data, size_t size)
{
    if (web_channel_backlog(client->channel, TO_CLIENT) > (size_t)MAX_UNSENT_MEBIBYTES * MEBIBYTE) {
        client->failure = NOT_READING;
    }
    return client->failure == NULL && !client->channel->is_closed &&
           post(client, web_frame_create(kind, data, size));
}

/* ---- An HTTP request ---- */

bool client_is_being_answered(const Client *client)
{
    return !answer_is_complete(&client->answer);
}

bool client_has_room(const Client *client)
{
    return web_channel_backlog(client->channel, TO_CLIENT) < BACKLOG_THRESHOLD;
}

/* If `query` is not NULL, this writes the first piece of the answer to it. */
static void write_piece(Client *client, const QueryContext *context, const HttpQuery *query,
                        double until)
{
    Answer *answer = &client->answer;
    char *text = NULL;
    size_t size = 0;
    FILE *body = open_memstream(&text, &size);
    bool is_good = body != NULL;
    if (is_good && query != NULL) {
        is_good = answer_begin(answer, context, query->address, query->attribute, body);
    }
    while (is_good && !answer_is_complete(answer) && ftell(body) < PIECE_SIZE &&
           clock_seconds(CLOCK_MONOTONIC) < until) {
        is_good = answer_continue(answer, context, body);
    }
    is_good = body != NULL && fclose(body) == 0 && is_good;
    const FrameKind kind = answer_is_complete(answer) ? FRAME_LAST_BODY : FRAME_BODY;
    WebFrame *frame = is_good ? web_frame_create(kind, text, size) : NULL;
    if (frame != NULL) {
        frame->status = answer->status;
    }
    post(client, frame);
    free(text);
}

void client_write_answer(Client *client, const QueryContext *context, double until)
{
    write_piece(client, context, NULL, until);
}

/* ---- A WebSocket ---- */

static bool run_command(Client *client, const QueryContext *context, const char *command,
                        const char *address, Error *error)
{
    const bool is_listen = strcmp(command, "LISTEN") == 0;
    if (!is_listen && strcmp(command, "IGNORE") != 0) {
        return FAIL(error, "there is no command '%.60s'; expected LISTEN or IGNORE", command);
    }
    /* A container has no value and sends no notifications. It is accepted all the same, because
     * many clients listen to every node. */
    const Scene *scene = context->readings->session->scene;
    TreeCursor cursor;
    const bool is_container =
        tree_find(context->root, scene, address, &cursor) && !node_is_method(cursor.node);
    return is_container ||
           listen_list_change(&client->listen_list, scene, address, is_listen, error) ||
           FAIL_AT(error, "%s", command);
}

static void handle_text_frame(Client *client, const QueryContext *context, Replies *replies,
                              const WebFrame *frame)
{
    json_t *root = json_loadb((const char *)frame->data, frame->size, 0, NULL);
    const char *command = json_string_value(json_object_get(root, "COMMAND"));
    const char *address = json_string_value(json_object_get(root, "DATA"));
    Error error;
    if (command == NULL || address == NULL) {
        replies_reject(
            replies, &client->channel->peer, "",
            "expected JSON such as {\"COMMAND\": \"LISTEN\", \"DATA\": \"/master/gain\"} "
            "in a text frame; OSC goes in a binary one");
    } else if (!run_command(client, context, command, address, &error)) {
        replies_reject(replies, &client->channel->peer, address, error.text);
    }
    json_decref(root);
}

bool client_read(Client *client, const QueryContext *context, Replies *replies,
                 const Receiver *receiver)
{
    WebChannel *channel = client->channel;
    WebFrame *frame = client->failure == NULL ? web_channel_take(channel, TO_DAEMON) : NULL;
    if (frame == NULL) {
        return false;
    }
    client->needs_wakeup |= channel->is_paused;
    if (frame->kind == FRAME_QUERY) {
        /* Only the first node is written now. The rest of a branch waits for the client's turn. */
        write_piece(client, context, (const HttpQuery *)frame->data, -HUGE_VAL);
    } else if (frame->kind == FRAME_TEXT) {
        handle_text_frame(client, context, replies, frame);
    } else {
        receiver->on_packet(receiver->context, frame->data, frame->size, &channel->peer);
    }
    free(frame);
    return true;
}

static void send_path_changed(Client *client, Scope scope, const char *address)
{
    char notice[NOTICE_SIZE];
    snprintf(notice, sizeof notice, "{\"COMMAND\":\"PATH_CHANGED\",\"DATA\":\"%s\"}", address);
    client_send(client, FRAME_TEXT, notice, strlen(notice));
    listen_list_resend(&client->listen_list, scope);
}

void client_begin_round(Client *client, const Scene *scene, const TreeShape *tree_shape)
{
    const TreeShape *sent = &client->tree_shape;
    if (memcmp(tree_shape->has_speaker, sent->has_speaker, sizeof sent->has_speaker) != 0) {
        send_path_changed(client, SCOPE_SPEAKER, "/speaker");
    }
    if (tree_shape->output_count != sent->output_count) {
        send_path_changed(client, SCOPE_OUTPUT, "/meter/out");
    }
    if (tree_shape->cue_count != sent->cue_count) {
        send_path_changed(client, SCOPE_CUE, "/cue");
    }
    client->tree_shape = *tree_shape;
    listen_list_begin_round(&client->listen_list, scene);
}

bool client_is_finished(const Client *client)
{
    const WebChannel *channel = client->channel;
    return client->failure != NULL ||
           (channel->is_closed &&
            (!channel->is_websocket || web_channel_backlog(channel, TO_DAEMON) == 0));
}
