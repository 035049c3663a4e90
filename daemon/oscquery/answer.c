#include "daemon/oscquery/answer.h"

enum {
    /* What a 32-bit float holds, so that 0.1 is not 0.10000000149. */
    DIGITS = 7
};

/* Takes the object. With JSON_EMBED it leaves the braces out. */
static bool write_json(json_t *object, size_t flags, FILE *body)
{
    const bool is_written =
        object != NULL &&
        json_dumpf(object, body, flags | JSON_COMPACT | JSON_REAL_PRECISION(DIGITS)) == 0;
    json_decref(object);
    return is_written;
}

static void open_contents(Answer *answer, Place place, FILE *body)
{
    fputs("\"CONTENTS\":{", body);
    answer->opened[answer->depth++] = (struct Opened){.place = place};
}

static bool write_node(Answer *answer, const QueryContext *query_context, Place place, FILE *body)
{
    json_t *attributes = attributes_of(place, query_context->readings);
    if (node_is_method(place.node)) {
        return write_json(attributes, 0, body);
    }
    fputc('{', body);
    const bool is_written = write_json(attributes, JSON_EMBED, body);
    fputc(',', body);
    open_contents(answer, place, body);
    return is_written;
}

static bool write_attribute(Answer *answer, const QueryContext *query_context, Place place,
                            const char *attribute, FILE *body)
{
    if (strcmp(attribute, "CONTENTS") == 0 && !node_is_method(place.node)) {
        fputc('{', body);
        open_contents(answer, place, body);
        return true;
    }
    json_t *all = attributes_of(place, query_context->readings);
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

bool answer_begin(Answer *answer, const QueryContext *query_context, const char *address,
                  const char *attribute, FILE *body)
{
    *answer = (Answer){.status = STATUS_OK};
    Place place;
    if (strcmp(attribute, "HOST_INFO") == 0) {
        return write_json(attributes_of_host(query_context->name, query_context->osc), 0, body);
    }
    if (!tree_find(query_context->root, query_context->readings->session->scene, address, &place)) {
        return write_error(answer, STATUS_NOT_FOUND, "there is no such address", body);
    }
    if (attribute[0] == '\0') {
        return write_node(answer, query_context, place, body);
    }
    if (!attribute_is_known(attribute)) {
        return write_error(answer, STATUS_BAD_REQUEST,
                           "unknown attribute; expected one in capitals, such as VALUE or RANGE",
                           body);
    }
    return write_attribute(answer, query_context, place, attribute, body);
}

bool answer_go_on(Answer *answer, const QueryContext *query_context, FILE *body)
{
    struct Opened *parent = &answer->opened[answer->depth - 1];
    const char *comma = parent->child.node != NULL ? "," : "";
    if (!tree_next_child(query_context->readings->session->scene, parent->place, &parent->child)) {
        answer->depth--;
        return fputs("}}", body) >= 0;
    }
    const Place child = parent->child;
    if (child.node->is_number) {
        fprintf(body, "%s\"%zu\":", comma, child.index + 1);
    } else {
        fprintf(body, "%s\"%.*s\":", comma, (int)child.node->name.length, child.node->name.text);
    }
    return write_node(answer, query_context, child, body);
}
