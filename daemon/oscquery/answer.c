#include "daemon/oscquery/answer.h"

enum {
    /* A 32-bit float holds this many digits. With more, 0.1 would be written as 0.10000000149. */
    DIGITS = 7
};

/* Takes ownership of the object. With JSON_EMBED, the outer braces are left out. */
static bool write_json(json_t *object, size_t flags, FILE *body)
{
    const bool is_written =
        object != NULL &&
        json_dumpf(object, body, flags | JSON_COMPACT | JSON_REAL_PRECISION(DIGITS)) == 0;
    json_decref(object);
    return is_written;
}

static void open_contents(Answer *answer, TreeCursor cursor, FILE *body)
{
    fputs("\"CONTENTS\":{", body);
    answer->opened[answer->depth++] = (struct Opened){.cursor = cursor};
}

static bool write_node(Answer *answer, const QueryContext *context, TreeCursor cursor, FILE *body)
{
    json_t *attributes = attributes_of(cursor, context->readings);
    if (node_is_method(cursor.node)) {
        return write_json(attributes, 0, body);
    }
    fputc('{', body);
    const bool is_written = write_json(attributes, JSON_EMBED, body);
    fputc(',', body);
    open_contents(answer, cursor, body);
    return is_written;
}

static bool write_attribute(Answer *answer, const QueryContext *context, TreeCursor cursor,
                            const char *attribute, FILE *body)
{
    if (strcmp(attribute, "CONTENTS") == 0 && !node_is_method(cursor.node)) {
        fputc('{', body);
        open_contents(answer, cursor, body);
        return true;
    }
    json_t *all = attributes_of(cursor, context->readings);
    json_t *wanted = json_object_get(all, attribute);
    bool is_written = all != NULL;
    if (wanted == NULL && strcmp(attribute, "VALUE") == 0) {
        answer->status = STATUS_NO_CONTENT;
    } else {
        is_written &= write_json(json_pack("{sO*}", attribute, wanted), 0, body);
    }
    json_decref(all);
    return is_written;
}

static bool write_error(Answer *answer, unsigned status, const char *reason, FILE *body)
{
    answer->status = status;
    return write_json(json_pack("{ss}", "ERROR", reason), 0, body);
}

bool answer_begin(Answer *answer, const QueryContext *context, const char *address,
                  const char *attribute, FILE *body)
{
    *answer = (Answer){.status = STATUS_OK};
    TreeCursor cursor;
    if (strcmp(attribute, "HOST_INFO") == 0) {
        return write_json(attributes_of_host(context->name, context->osc), 0, body);
    }
    if (!tree_find(context->root, context->readings->session->scene, address, &cursor)) {
        return write_error(answer, STATUS_NOT_FOUND, "there is no such address", body);
    }
    if (attribute[0] == '\0') {
        return write_node(answer, context, cursor, body);
    }
    if (!attribute_is_known(attribute)) {
        return write_error(answer, STATUS_BAD_REQUEST,
                           "unknown attribute; expected one in capitals, such as VALUE or RANGE",
                           body);
    }
    return write_attribute(answer, context, cursor, attribute, body);
}

bool answer_continue(Answer *answer, const QueryContext *context, FILE *body)
{
    struct Opened *parent = &answer->opened[answer->depth - 1];
    const char *comma = parent->child.node != NULL ? "," : "";
    if (!tree_next_child(context->readings->session->scene, parent->cursor, &parent->child)) {
        answer->depth--;
        return fputs("}}", body) >= 0;
    }
    const TreeCursor child = parent->child;
    if (child.node->is_number) {
        fprintf(body, "%s\"%zu\":", comma, child.index + 1);
    } else {
        fprintf(body, "%s\"%.*s\":", comma, (int)child.node->name.length, child.node->name.text);
    }
    return write_node(answer, context, child, body);
}
