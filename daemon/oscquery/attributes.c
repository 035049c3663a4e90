#include "daemon/oscquery/attributes.h"

#include "base/text.h"

enum {
    ACCESS_READ = 1,
    ACCESS_WRITE = 2,
};

static const char *const required_attributes[] = {"FULL_PATH", "CONTENTS", "TYPE"};
static const char *const optional_attributes[] = {
    "ACCESS", "VALUE",         "RANGE",    "DESCRIPTION", "TAGS",
    "UNIT",   "EXTENDED_TYPE", "CLIPMODE", "CRITICAL",    "OVERLOADS",
};
/* The last three extensions are Recinto's own. */
static const char *const other_extensions[] = {"HTML",     "LISTEN",  "PATH_CHANGED",
                                               "PATTERNS", "BUNDLES", "DEADLINE"};

/* Maps the units of the parameter table to OSCQuery's names, where OSCQuery has one. */
static const char *const unit_names[][2] = {
    {"m", "distance.m"}, {"degrees", "angle.degree"}, {"dB", "gain.db"},
    {"dBFS", "gain.db"}, {"s", "time.second"},        {"Hz", "time.hz"},
};

static bool is_among(const char *name, const char *const *names, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (strcmp(name, names[i]) == 0) {
            return true;
        }
    }
    return false;
}

bool attribute_is_known(const char *name)
{
    return is_among(name, required_attributes, COUNT_OF(required_attributes)) ||
           is_among(name, optional_attributes, COUNT_OF(optional_attributes));
}

/* JSON must be valid UTF-8, but the address of a rejected message may not be. */
static json_t *json_of_text(const char *text)
{
    if (text_is_utf8(text)) {
        return json_string(text);
    }
    char escaped[4 * TEXT_SIZE];
    text_escape(escaped, sizeof escaped, text, "");
    return json_string(escaped);
}

static json_t *json_of_number(double number, ArgumentType type)
{
    return type == ARGUMENT_INTEGER ? json_integer((json_int_t)number) : json_real(number);
}

/* ---- The attributes that have an item for each argument ---- */

typedef struct {
    const Parameter *row;
    const Argument *argument;
    const Range *range; /* This is NULL for text. */
} ArgumentInfo;

typedef json_t *ItemFunction(ArgumentInfo info);

static json_t *value_item(ArgumentInfo info)
{
    const Argument *argument = info.argument;
    return argument->type == ARGUMENT_TEXT ? json_of_text(argument->text)
                                           : json_of_number(argument->number, argument->type);
}

static json_t *range_item(ArgumentInfo info)
{
    json_t *item = json_object();
    if (info.range != NULL) {
        json_object_set_new(item, "MIN", json_of_number(info.range->lowest, info.argument->type));
        json_object_set_new(item, "MAX", json_of_number(info.range->highest, info.argument->type));
    }
    if (info.row->type == TYPE_SWITCH) {
        json_object_set_new(item, "VALS", json_pack("[ii]", 0, 1));
    }
    if (info.row->type == TYPE_CHOICE) {
        json_t *choices = json_array();
        for (const char *const *choice = info.row->choices; *choice != NULL; choice++) {
            json_array_append_new(choices, json_string(*choice));
        }
        json_object_set_new(item, "VALS", choices);
    }
    return item;
}

static json_t *unit_item(ArgumentInfo info)
{
    const char *unit = info.range != NULL ? info.range->unit : "";
    for (size_t i = 0; i < COUNT_OF(unit_names); i++) {
        unit = strcmp(unit, unit_names[i][0]) == 0 ? unit_names[i][1] : unit;
    }
    return json_string(unit);
}

static json_t *extended_type_item(ArgumentInfo info)
{
    if (info.range != NULL) {
        return json_string(info.range->name);
    }
    return json_string(parameter_has(info.row, NAMES_FILE) ? "filepath" : "");
}

/* Returns "both" for a number that is clamped to its range. Other values wrap, are refused, or
 * cannot be set. */
static json_t *clip_item(ArgumentInfo info)
{
    const Parameter *row = info.row;
    const bool is_strict = (row->max_items > 0 && row->type == TYPE_INTEGER) ||
                           row->command != COMMAND_NONE || row->reading != READING_NONE;
    return json_string(info.range != NULL && !info.range->wraps && !is_strict ? "both" : "none");
}

static bool is_empty(const json_t *item)
{
    return json_is_string(item) ? json_string_length(item) == 0
                                : json_is_object(item) && json_object_size(item) == 0;
}

/* The attribute is left out if all its items are empty, except when it is VALUE. */
static void add_items(json_t *node, const char *name, ItemFunction *make, const Parameter *row,
                      const Message *message)
{
    const size_t range_count = parameter_number_count(row);
    json_t *items = json_array();
    bool has_content = make == value_item;
    for (size_t i = 0; i < message->count; i++) {
        const Argument *argument = &message->arguments[i];
        const bool has_range = argument->type != ARGUMENT_TEXT && range_count > 0;
        json_t *item =
            make((ArgumentInfo){row, argument, has_range ? row->ranges[i % range_count] : NULL});
        has_content |= !is_empty(item);
        json_array_append_new(items, item);
    }
    if (has_content) {
        json_object_set(node, name, items);
    }
    json_decref(items);
}

static void add_type(json_t *node, const Message *message)
{
    static const char tag_of_type[] = {[ARGUMENT_INTEGER] = 'i',
                                       [ARGUMENT_FLOAT] = 'f',
                                       [ARGUMENT_DOUBLE] = 'd',
                                       [ARGUMENT_TEXT] = 's'};
    char tags[MAX_ARGUMENTS + 1] = "N";
    for (size_t i = 0; i < message->count; i++) {
        tags[i] = tag_of_type[message->arguments[i].type];
    }
    json_object_set_new(node, "TYPE", json_string(tags));
}

static void add_arguments(json_t *node, const Parameter *row, const Message *message)
{
    add_type(node, message);
    add_items(node, "RANGE", range_item, row, message);
    add_items(node, "UNIT", unit_item, row, message);
    add_items(node, "EXTENDED_TYPE", extended_type_item, row, message);
    add_items(node, "CLIPMODE", clip_item, row, message);
}

/* ---- A method ---- */

/* Makes example arguments for a command, or for one item of a list. Only their types matter. */
static void make_example(const Parameter *row, Message *message)
{
    static const Value zeros;
    Parameter single = *row;
    single.max_items = 0;
    message->count = 0;
    value_to_message(&zeros, &single, message);
}

static void add_overload(json_t *node, const Parameter *row, Message *message)
{
    json_t *overload = json_object();
    if (row->max_items > 0) {
        make_example(row, message);
        add_arguments(overload, row, message);
        json_object_set_new(overload, "DESCRIPTION",
                            json_sprintf("One item, of up to %zu.", row->max_items));
    } else if (parameter_has(row, GLIDES)) {
        message_add(message, number_argument(ARGUMENT_FLOAT, 0));
        add_type(overload, message);
        json_object_set_new(overload, "DESCRIPTION", json_string("With a glide time in seconds."));
    } else if (parameter_has(row, ARGUMENTS_OPTIONAL)) {
        json_object_set_new(overload, "TYPE", json_string("N"));
    }
    if (json_object_size(overload) > 0) {
        json_object_set_new(node, "OVERLOADS", json_pack("[O]", overload));
    }
    json_decref(overload);
}

static void add_tags(json_t *node, const Parameter *row)
{
    const struct {
        bool applies;
        const char *name;
    } all[] = {
        {parameter_has(row, GLIDES), "glides"},
        {parameter_has(row, REBUILDS), "rebuilds"},
        {parameter_has(row, IS_VIEW), "view"},
        {row->max_items > 0, "list"},
    };
    json_t *tags = json_array();
    for (size_t i = 0; i < COUNT_OF(all); i++) {
        if (all[i].applies) {
            json_array_append_new(tags, json_string(all[i].name));
        }
    }
    if (json_array_size(tags) > 0) {
        json_object_set(node, "TAGS", tags);
    }
    json_decref(tags);
}

static void add_method(json_t *node, Target target, const Readings *readings)
{
    const Parameter *row = target.parameter;
    const bool is_readable = parameter_is_readable(row);
    const bool is_writable = row->reading == READING_NONE && !parameter_has(row, AT_START_ONLY);
    const int access = (is_readable ? ACCESS_READ : 0) + (is_writable ? ACCESS_WRITE : 0);
    json_object_set_new(node, "ACCESS", json_integer(access));
    json_object_set_new(node, "DESCRIPTION", json_string(row->meaning));
    Value value;
    Message message;
    Error error;
    if (is_readable && readings_read(readings, target, &value, &message, &error)) {
        add_items(node, "VALUE", value_item, row, &message);
    } else {
        make_example(row, &message);
    }
    add_arguments(node, row, &message);
    add_overload(node, row, &message);
    add_tags(node, row);
    /* A lost position is corrected by the next one, but nothing corrects a lost command. */
    if (parameter_is_command(row)) {
        json_object_set_new(node, "CRITICAL", json_true());
    }
}

json_t *attributes_of(TreeCursor cursor, const Readings *readings)
{
    char address[ADDRESS_SIZE];
    tree_address_of(cursor, address);
    json_t *node = json_pack("{sssi}", "FULL_PATH", address, "ACCESS", 0);
    if (node != NULL && node_is_method(cursor.node)) {
        add_method(node, (Target){cursor.node->row, cursor.index}, readings);
    }
    return node;
}

json_t *attributes_of_host(const char *name, const Endpoint *osc)
{
    json_t *extensions = json_object();
    for (size_t i = 0; i < COUNT_OF(optional_attributes); i++) {
        json_object_set_new(extensions, optional_attributes[i], json_true());
    }
    for (size_t i = 0; i < COUNT_OF(other_extensions); i++) {
        json_object_set_new(extensions, other_extensions[i], json_true());
    }
    json_t *host = json_pack("{sososiss}", "NAME", json_of_text(name), "EXTENSIONS", extensions,
                             "OSC_PORT", (int)endpoint_port(osc), "OSC_TRANSPORT", "UDP");
    if (!endpoint_is_any(osc)) {
        char address[INET6_ADDRSTRLEN];
        endpoint_describe_host(osc, address);
        json_object_set_new(host, "OSC_IP", json_string(address));
    }
    return host;
}
