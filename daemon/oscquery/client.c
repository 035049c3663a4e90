#include "daemon/oscquery/client.h"

#include "base/clock.h"

enum {
    /* With more unsent, it is sent no news and no more of an answer until it has caught up. */
    COMFORTABLE_BACKLOG = 128 * 1024,
    PIECE_SIZE = 16 * 1024,
    NOTICE_SIZE = 128,
};

Outline outline_of(const Scene *scene)
{
    Outline outline = {.output_count = address_count(scene, SCOPE_OUTPUT),
                       .cue_count = address_count(scene, SCOPE_CUE)};
    for (size_t i = 0; i < MAX_OUTPUTS; i++) {
        outline.has_speaker[i] = scene->rig_config.venue.speakers[i].exists;
    }
    return outline;
}

static bool post(Client *client, Letter *letter)
{
    client->needs_bell = true;
    if (!line_post(client->line, TO_CLIENT, letter)) {
        client->failure = OUT_OF_MEMORY;
    }
    return letter != NULL;
}

bool client_send(Client *client, LetterKind kind, const void *data, size_t size)
{
    if (line_backlog(client->line, TO_CLIENT) > (size_t)MAX_UNSENT_MEBIBYTES * MEBIBYTE) {
        client->failure = NOT_READING;
    }
    return client->failure == NULL && !client->line->has_hung_up &&
           post(client, letter_create(kind, data, size));
}

/* ---- An HTTP request ---- */

bool client_is_being_answered(const Client *client)
{
    return !answer_is_whole(&client->answer);
}

bool client_keeps_up(const Client *client)
{
    return line_backlog(client->line, TO_CLIENT) < COMFORTABLE_BACKLOG;
}

/* With a question, this is the first piece of its answer. */
static void write_piece(Client *client, const Host *host, const Question *question, double until)
{
    Answer *answer = &client->answer;
    char *text = NULL;
    size_t size = 0;
    FILE *body = open_memstream(&text, &size);
    bool is_good = body != NULL;
    if (is_good && question != NULL) {
        is_good = answer_begin(answer, host, question->address, question->attribute, body);
    }
    while (is_good && !answer_is_whole(answer) && ftell(body) < PIECE_SIZE &&
           clock_seconds(CLOCK_MONOTONIC) < until) {
        is_good = answer_go_on(answer, host, body);
    }
    is_good = body != NULL && fclose(body) == 0 && is_good;
    const LetterKind kind = answer_is_whole(answer) ? LETTER_LAST_BODY : LETTER_BODY;
    Letter *letter = is_good ? letter_create(kind, text, size) : NULL;
    if (letter != NULL) {
        letter->status = answer->status;
    }
    post(client, letter);
    free(text);
}

void client_write_answer(Client *client, const Host *host, double until)
{
    write_piece(client, host, NULL, until);
}

/* ---- A WebSocket ---- */

static bool obey(Client *client, const Host *host, const char *command, const char *address,
                 Error *error)
{
    const bool is_listen = strcmp(command, "LISTEN") == 0;
    if (!is_listen && strcmp(command, "IGNORE") != 0) {
        return FAIL(error, "there is no command '%.60s'; expected LISTEN or IGNORE", command);
    }
    /* A container has no value and is never told, but many clients listen to every node. */
    const Scene *scene = host->readings->session->scene;
    Place place;
    const bool is_container =
        tree_find(host->root, scene, address, &place) && !node_is_method(place.node);
    return is_container ||
           listen_list_change(&client->listen_list, scene, address, is_listen, error) ||
           FAIL_AT(error, "%s", command);
}

static void take_command(Client *client, const Host *host, Replies *replies, const Letter *letter)
{
    json_t *root = json_loadb((const char *)letter->data, letter->size, 0, NULL);
    const char *command = json_string_value(json_object_get(root, "COMMAND"));
    const char *address = json_string_value(json_object_get(root, "DATA"));
    Error error;
    if (command == NULL || address == NULL) {
        replies_reject(
            replies, &client->line->peer, "",
            "expected JSON such as {\"COMMAND\": \"LISTEN\", \"DATA\": \"/master/gain\"} "
            "in a text frame; OSC goes in a binary one");
    } else if (!obey(client, host, command, address, &error)) {
        replies_reject(replies, &client->line->peer, address, error.text);
    }
    json_decref(root);
}

bool client_read(Client *client, const Host *host, Replies *replies, const Receiver *receiver)
{
    Line *line = client->line;
    Letter *letter = client->failure == NULL ? line_take(line, TO_DAEMON) : NULL;
    if (letter == NULL) {
        return false;
    }
    client->needs_bell |= line->is_paused;
    if (letter->kind == LETTER_QUESTION) {
        /* The rest of a branch waits for its turn. */
        write_piece(client, host, (const Question *)letter->data, -HUGE_VAL);
    } else if (letter->kind == LETTER_TEXT) {
        take_command(client, host, replies, letter);
    } else {
        receiver->take_packet(receiver->context, letter->data, letter->size, &line->peer);
    }
    free(letter);
    return true;
}

static void tell_of_change(Client *client, Scope scope, const char *address)
{
    char notice[NOTICE_SIZE];
    snprintf(notice, sizeof notice, "{\"COMMAND\":\"PATH_CHANGED\",\"DATA\":\"%s\"}", address);
    client_send(client, LETTER_TEXT, notice, strlen(notice));
    listen_list_forget(&client->listen_list, scope);
}

void client_begin_round(Client *client, const Scene *scene, const Outline *outline)
{
    const Outline *told = &client->outline;
    if (memcmp(outline->has_speaker, told->has_speaker, sizeof told->has_speaker) != 0) {
        tell_of_change(client, SCOPE_SPEAKER, "/speaker");
    }
    if (outline->output_count != told->output_count) {
        tell_of_change(client, SCOPE_OUTPUT, "/meter/out");
    }
    if (outline->cue_count != told->cue_count) {
        tell_of_change(client, SCOPE_CUE, "/cue");
    }
    client->outline = *outline;
    listen_list_begin_round(&client->listen_list, scene);
}

bool client_is_over(const Client *client)
{
    const Line *line = client->line;
    return client->failure != NULL ||
           (line->has_hung_up && (!line->is_socket || line_backlog(line, TO_DAEMON) == 0));
}
