/* Writes a scene as a YAML show file or layout file. show.h declares the functions. */
#include "config/formats/show.h"

#include <string.h>
#include <yaml.h>

#include "base/atomic_file.h"
#include "base/file_path.h"
#include "base/memory.h"
#include "base/text.h"
#include "config/formats/yaml/yaml_file.h"
#include "config/params/parameter_iterator.h"
#include "config/params/settings.h"
#include "config/scene/cue_list.h"
#include "osc/pattern.h"

typedef struct {
    const Scene *scene;
    yaml_document_t document;
    int root;
    bool is_layout_only;
    const CueList *cues; /* If this is NULL, the cues are left out. */
    const char *folder;  /* If this is NULL, files are named by absolute file paths. */
    bool has_failed;
} Writer;

static int checked(Writer *writer, int result)
{
    writer->has_failed = writer->has_failed || result == 0;
    return result;
}

static int add_scalar(Writer *writer, AddressPart text, yaml_scalar_style_t style)
{
    return checked(writer,
                   yaml_document_add_scalar(&writer->document, NULL, (const yaml_char_t *)text.text,
                                            (int)text.length, style));
}

static void add_pair(Writer *writer, int mapping, AddressPart name, int value)
{
    const int key = add_scalar(writer, name, YAML_PLAIN_SCALAR_STYLE);
    if (!writer->has_failed) {
        checked(writer, yaml_document_append_mapping_pair(&writer->document, mapping, key, value));
    }
}

static int add_mapping(Writer *writer, yaml_mapping_style_t style)
{
    return checked(writer, yaml_document_add_mapping(&writer->document, NULL, style));
}

/* The search goes backwards, because a branch that exists is usually the last key of its parent. */
static int find_or_add_branch(Writer *writer, int parent, AddressPart name)
{
    if (writer->has_failed) {
        return 0;
    }
    const yaml_node_t *mapping = yaml_document_get_node(&writer->document, parent);
    for (const yaml_node_pair_t *end = mapping->data.mapping.pairs.top;
         end > mapping->data.mapping.pairs.start; end--) {
        const yaml_node_t *key = yaml_document_get_node(&writer->document, end[-1].key);
        if (key->data.scalar.length == name.length &&
            memcmp(key->data.scalar.value, name.text, name.length) == 0) {
            return end[-1].value;
        }
    }
    const bool is_one_line = writer->is_layout_only && parent != writer->root;
    const int child =
        add_mapping(writer, is_one_line ? YAML_FLOW_MAPPING_STYLE : YAML_BLOCK_MAPPING_STYLE);
    add_pair(writer, parent, name, child);
    return child;
}

static int add_argument(Writer *writer, const Argument *argument, bool is_quoted)
{
    char number[NUMBER_TEXT_SIZE];
    text_from_number(number, argument->number);
    const char *text = argument->type == ARGUMENT_TEXT ? argument->text : number;
    return add_scalar(writer, (AddressPart){text, strlen(text)},
                      is_quoted ? YAML_DOUBLE_QUOTED_SCALAR_STYLE : YAML_PLAIN_SCALAR_STYLE);
}

static int add_sequence(Writer *writer, yaml_sequence_style_t style)
{
    return checked(writer, yaml_document_add_sequence(&writer->document, NULL, style));
}

static void add_item(Writer *writer, int list, int item)
{
    if (!writer->has_failed) {
        checked(writer, yaml_document_append_sequence_item(&writer->document, list, item));
    }
}

static int add_list(Writer *writer, const Argument *arguments, size_t count)
{
    const int list = add_sequence(writer, YAML_FLOW_SEQUENCE_STYLE);
    for (size_t i = 0; i < count; i++) {
        add_item(writer, list, add_argument(writer, &arguments[i], false));
    }
    return list;
}

static int add_value(Writer *writer, const Parameter *parameter, const Message *message)
{
    if (message->count == 1) {
        return add_argument(writer, &message->arguments[0], parameter->type == TYPE_TEXT);
    }
    const size_t item_size = parameter_number_count(parameter);
    if (parameter->max_items == 0 || item_size <= 1) {
        return add_list(writer, message->arguments, message->count);
    }
    const int items = add_sequence(writer, YAML_BLOCK_SEQUENCE_STYLE);
    for (size_t i = 0; i < message->count; i += item_size) {
        add_item(writer, items, add_list(writer, &message->arguments[i], item_size));
    }
    return items;
}

static bool is_default(Target target, const Value *value)
{
    const Parameter *parameter = target.parameter;
    if (parameter->type == TYPE_TEXT) {
        return value->text[0] == '\0';
    }
    double initial = 0;
    if (!text_to_number(parameter->initial, &initial)) {
        initial = (double)target.index + 1;
    }
    return value->numbers[0] == initial;
}

static bool belongs_in_layout(const Scene *scene, Target target, const Value *value)
{
    const Parameter *parameter = target.parameter;
    const Venue *venue = &scene->rig_config.venue;
    if (parameter_has(parameter, IS_LAYOUT) || venue->is_headphones) {
        return parameter_has(parameter, IS_LAYOUT) && venue->is_headphones;
    }
    if (parameter->is_position) {
        return parameter->scope == SCOPE_SPEAKER && venue->speakers[target.index].is_placed;
    }
    return parameter_is_set_by_layout(parameter) && !is_default(target, value);
}

static bool is_written(const Writer *writer, Target target, const Value *value)
{
    if (writer->is_layout_only) {
        return belongs_in_layout(writer->scene, target, value);
    }
    if (target.parameter->is_in_object) {
        return !settings_is_default(writer->scene, target, value);
    }
    return target.parameter->scope != SCOPE_SPEAKER || writer->scene->rig_config.venue.is_edited;
}

static void add_target(Writer *writer, Target target)
{
    Value value;
    settings_get(writer->scene, target, &value);
    if (!is_written(writer, target, &value)) {
        return;
    }
    if (writer->folder != NULL) {
        value_make_path_relative(&value, target.parameter, writer->folder);
    }
    Message message = {0};
    value_to_message(&value, target.parameter, &message);
    char address[ADDRESS_SIZE];
    address_of(target, address);
    AddressPart parts[MAX_ADDRESS_PARTS];
    const size_t count = address_split(address, parts, MAX_ADDRESS_PARTS);
    int mapping = writer->root;
    for (size_t i = 0; i + 1 < count; i++) {
        mapping = find_or_add_branch(writer, mapping, parts[i]);
    }
    add_pair(writer, mapping, parts[count - 1], add_value(writer, target.parameter, &message));
}

/* Copies a node without its children. link_node() adds them afterwards. */
static void copy_node(Writer *writer, const yaml_node_t *node)
{
    if (node->type == YAML_SCALAR_NODE) {
        const AddressPart text = {(const char *)node->data.scalar.value, node->data.scalar.length};
        add_scalar(writer, text, node->data.scalar.style);
    } else if (node->type == YAML_SEQUENCE_NODE) {
        add_sequence(writer, node->data.sequence.style);
    } else {
        add_mapping(writer, node->data.mapping.style);
    }
}

static void link_node(Writer *writer, const yaml_node_t *node, int copy, int shift)
{
    yaml_document_t *document = &writer->document;
    if (node->type == YAML_SEQUENCE_NODE) {
        const yaml_node_item_t *end = node->data.sequence.items.top;
        for (const yaml_node_item_t *item = node->data.sequence.items.start; item < end; item++) {
            add_item(writer, copy, *item + shift);
        }
    } else if (node->type == YAML_MAPPING_NODE) {
        const yaml_node_pair_t *end = node->data.mapping.pairs.top;
        for (const yaml_node_pair_t *pair = node->data.mapping.pairs.start; pair < end; pair++) {
            checked(writer, yaml_document_append_mapping_pair(document, copy, pair->key + shift,
                                                              pair->value + shift));
        }
    }
}

/* Adds the cues as the user wrote them. All the nodes of their file are copied, so that aliases
 * stay aliases. libyaml emits only the nodes that can be reached from the cue list. */
static void add_cues(Writer *writer, const CueList *cues)
{
    const yaml_node_t *first = cues->file.document.nodes.start;
    const int count = (int)(cues->file.document.nodes.top - first);
    const int shift = (int)(writer->document.nodes.top - writer->document.nodes.start);
    for (int i = 0; i < count; i++) {
        copy_node(writer, &first[i]);
    }
    for (int i = 0; i < count && !writer->has_failed; i++) {
        link_node(writer, &first[i], shift + i + 1, shift);
    }
    add_pair(writer, writer->root, (AddressPart){CUES_KEY, strlen(CUES_KEY)},
             shift + (int)(cues->list - first) + 1);
}

/* Writes the document to the stream. The document is deleted, even after a failure. */
static bool emit(yaml_document_t *document, FILE *stream)
{
    yaml_emitter_t emitter;
    if (!yaml_emitter_initialize(&emitter)) {
        yaml_document_delete(document);
        return false;
    }
    yaml_emitter_set_output_file(&emitter, stream);
    yaml_emitter_set_unicode(&emitter, 1);
    yaml_emitter_set_width(&emitter, -1);
    const bool is_emitted = yaml_emitter_dump(&emitter, document) && yaml_emitter_close(&emitter);
    yaml_emitter_delete(&emitter);
    return is_emitted;
}

static bool is_within_limits(const yaml_document_t *document)
{
    size_t events = ITEMS_OF_EMPTY_YAML;
    size_t keys = 0;
    for (const yaml_node_t *node = document->nodes.start; node < document->nodes.top; node++) {
        events += node->type == YAML_SCALAR_NODE ? 1 : 2;
        if (node->type == YAML_MAPPING_NODE) {
            keys += (size_t)(node->data.mapping.pairs.top - node->data.mapping.pairs.start);
        }
    }
    return events <= MAX_FILE_ITEMS && keys <= MAX_SHOW_KEYS;
}

static bool write_document(FILE *stream, const void *initial_writer, Error *error)
{
    Writer writer = *(const Writer *)initial_writer;
    if (!yaml_document_initialize(&writer.document, NULL, NULL, NULL, 1, 1)) {
        return FAIL(error, OUT_OF_MEMORY);
    }
    writer.root = add_mapping(&writer, YAML_BLOCK_MAPPING_STYLE);
    const Argument version = number_argument(ARGUMENT_INTEGER, SHOW_VERSION);
    add_pair(&writer, writer.root, (AddressPart){"version", strlen("version")},
             add_argument(&writer, &version, false));
    for (Target target = {0}; parameter_iterator_next_saved(writer.scene, &target);) {
        add_target(&writer, target);
    }
    if (writer.cues != NULL) {
        add_cues(&writer, writer.cues);
    }
    if (writer.has_failed) {
        yaml_document_delete(&writer.document);
        return FAIL(error, OUT_OF_MEMORY);
    }
    const bool fits = is_within_limits(&writer.document);
    if (!emit(&writer.document, stream)) {
        return FAIL(error, "cannot write the scene");
    }
    return writer.folder == NULL ||
           (fits && ftell(stream) <= (long)MAX_FILE_MEBIBYTES * MEBIBYTE) ||
           FAIL(error, "the scene is too large for a show file; put the points of paths in files");
}

bool show_write(const Scene *scene, FILE *stream, Error *error)
{
    return write_document(stream, &(Writer){.scene = scene, .cues = scene->cues}, error);
}

bool show_write_layout(const Scene *scene, FILE *stream, Error *error)
{
    return write_document(stream, &(Writer){.scene = scene, .is_layout_only = true}, error);
}

bool show_save(const Scene *scene, const char *file_path, Error *error)
{
    char folder[TEXT_SIZE];
    folder_of(file_path, folder);
    const Writer writer = {.scene = scene, .folder = folder};
    AtomicFile file;
    return (atomic_file_open(&file, file_path, error) &&
            atomic_file_write(&file, write_document, &writer, error)) ||
           FAIL_AT(error, "%s", file_path);
}
