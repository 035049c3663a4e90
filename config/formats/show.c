#include "config/formats/show.h"

#include <string.h>
#include <strings.h>

#include "base/text.h"
#include "config/dialects/dispatch.h"
#include "config/formats/yaml/file_limits.h"
#include "config/params/defaults.h"
#include "config/params/layout_defaults.h"
#include "osc/pattern.h"

/* The keys of a YAML mapping take effect in this order, whatever their order in the file. */
typedef enum {
    RANK_VERSION,
    RANK_BASE, /* The other keys build on these keys. */
    /* These come before the plain keys that override them. A numbered source overrides "*", a wall
     * overrides `absorption`, and `seek` must be applied after `file`. */
    RANK_PATTERN,
    RANK_PLAIN,
    RANK_COUNT,
} Rank;

typedef struct {
    Scene *scene;
    ShowFile *file;
    ShowReadOptions *options;
    MessageContext context;
    size_t depth;
    bool has_source_count;
    bool has_layout;
    /* Trajectories are read in a second pass, because setting a position would stop them. */
    bool has_trajectories, is_trajectory_pass;
    Error *error;
} Reader;

static const char *const show_keys[] = {CUES_KEY, NULL};

static bool read_node(Reader *reader, const char *address, yaml_node_t *node);

static yaml_node_t *node_at(Reader *reader, int index)
{
    return show_file_node(reader->file, index);
}

/* Puts the current file, line and address in front of an error that is already set. */
static bool fail_here(Reader *reader, const char *address)
{
    if (address[0] != '\0') {
        error_prefix(reader->error, "%s", address);
    }
    return fail_from(&reader->context.origin, reader->error);
}

static bool read_arguments(Reader *reader, const yaml_node_t *node, Message *message)
{
    if (node->type == YAML_SCALAR_NODE) {
        return message_add(message, text_argument(node_is_blank(node) ? "" : node_text(node)));
    }
    if (node->type == YAML_MAPPING_NODE) {
        return FAIL(reader->error, "expected a value or a list here, not more keys");
    }
    const yaml_node_item_t *end = node->data.sequence.items.top;
    for (const yaml_node_item_t *item = node->data.sequence.items.start; item < end; item++) {
        const yaml_node_t *element = node_at(reader, *item);
        if (element->type != YAML_SCALAR_NODE) {
            return FAIL(reader->error, "expected a list of plain values");
        }
        if (!message_add(message, text_argument(node_text(element)))) {
            return FAIL(reader->error, "more than %d values", MAX_ARGUMENTS);
        }
    }
    return true;
}

static bool check_version(const yaml_node_t *node, Error *error)
{
    double version = 0;
    if (!text_to_number(node_text(node), &version) || version != SHOW_VERSION) {
        return FAIL(error, "the show is of version '%.20s'; this Recinto reads version %d",
                    node_text(node), SHOW_VERSION);
    }
    return true;
}

/* If a show has no `layout`, its speakers are the whole rig, and not changes to the default layout.
 * On top of a playing scene, this holds only for a full show, which is one that gives `sources`. */
static void track_layout(Reader *reader, const char *address)
{
    const bool is_speaker = strncmp(address, "/speaker/", strlen("/speaker/")) == 0;
    reader->has_source_count = reader->has_source_count || strcmp(address, "/sources") == 0;
    const bool is_full_show = !reader->options->is_overlay || reader->has_source_count;
    if (is_speaker && !reader->has_layout && is_full_show) {
        Venue *venue = &reader->scene->rig_config.venue;
        text_copy(venue->name, sizeof venue->name, CUSTOM_NAME);
        memset(venue->speakers, 0, sizeof venue->speakers);
        venue->is_headphones = false;
    }
    reader->has_layout = reader->has_layout || is_speaker || strcmp(address, "/layout") == 0;
}

static void keep_enough_sources(const Reader *reader)
{
    if (reader->scene->source_count < reader->options->min_source_count) {
        scene_set_source_count(reader->scene, reader->options->min_source_count);
    }
}

static bool store_parameter(Target target, void *parameter, Error *error)
{
    (void)error;
    *(const Parameter **)parameter = target.parameter;
    return true;
}

static bool read_setting(Reader *reader, const char *address, const yaml_node_t *node);

static bool is_list_of_lists(Reader *reader, const yaml_node_t *node)
{
    return node->type == YAML_SEQUENCE_NODE &&
           node->data.sequence.items.start < node->data.sequence.items.top &&
           node_at(reader, *node->data.sequence.items.start)->type == YAML_SEQUENCE_NODE;
}

/* A YAML key cannot be given twice, so several beds are written as a list. */
static bool read_beds(Reader *reader, const char *address, const yaml_node_t *list)
{
    const yaml_node_item_t *end = list->data.sequence.items.top;
    for (const yaml_node_item_t *item = list->data.sequence.items.start; item < end; item++) {
        const yaml_node_t *bed = node_at(reader, *item);
        reader->context.origin.line = bed->start_mark.line + 1;
        if (is_list_of_lists(reader, bed) ||
            item - list->data.sequence.items.start >= MAX_SOURCES) {
            return FAIL(reader->error, "expected up to %d beds, each like [1, stereo]",
                        MAX_SOURCES);
        }
        if (!read_setting(reader, address, bed)) {
            return false;
        }
    }
    return true;
}

/* Reads a parameter's arguments. A list of keyframes may be flat, or have one list for each
 * keyframe. */
static bool read_items(Reader *reader, const Parameter *parameter, const yaml_node_t *node,
                       Message *message)
{
    const size_t stride = parameter_number_count(parameter);
    if (parameter->max_items == 0 || stride < 2 || !is_list_of_lists(reader, node)) {
        return read_arguments(reader, node, message);
    }
    const yaml_node_item_t *end = node->data.sequence.items.top;
    for (const yaml_node_item_t *item = node->data.sequence.items.start; item < end; item++) {
        const yaml_node_t *point = node_at(reader, *item);
        const size_t first = message->count;
        if (first == stride * parameter->max_items) {
            return FAIL(reader->error, "more than %zu points; put them in a file",
                        parameter->max_items);
        }
        if (!read_arguments(reader, point, message) || message->count != first + stride) {
            reader->context.origin.line = point->start_mark.line + 1;
            return FAIL(reader->error,
                        "expected a time and three coordinates, as in [0, -1, 2, 0]");
        }
    }
    return true;
}

static bool read_setting(Reader *reader, const char *address, const yaml_node_t *node)
{
    if (strcmp(address, "/bed") == 0 && is_list_of_lists(reader, node)) {
        return read_beds(reader, address, node);
    }
    if (strcmp(address, "/version") == 0) {
        return check_version(node, reader->error);
    }
    track_layout(reader, address);
    /* A full show leaves out the automation that it does not use, so reset all of it first. */
    if (strcmp(address, "/sources") == 0 && reader->context.provenance == FROM_SHOW &&
        reader->options->is_overlay) {
        scene_objects_reset(&reader->scene->objects);
    }
    Message message = {.address = address};
    const Parameter *parameter = NULL;
    const bool is_set = address_visit(reader->scene, address, REACH_SETTINGS, store_parameter,
                                      (void *)&parameter, reader->error) &&
                        read_items(reader, parameter, node, &message) &&
                        dialects_apply(reader->scene, &message, &reader->context, reader->error);
    keep_enough_sources(reader);
    return is_set;
}

static bool read_child(Reader *reader, const char *parent, const char *name, yaml_node_t *node)
{
    char address[ADDRESS_SIZE];
    if (snprintf(address, sizeof address, "%s/%s", parent, name) >= (int)sizeof address) {
        error_set(reader->error, "the key is longer than %d bytes", ADDRESS_SIZE - 1);
        return fail_here(reader, parent);
    }
    text_lower(address);
    if (address_is_branch(address)) {
        return read_node(reader, address, node);
    }
    const bool is_trajectory = strstr(address, "/path/") != NULL;
    reader->has_trajectories = reader->has_trajectories || is_trajectory;
    if (is_trajectory != reader->is_trajectory_pass) {
        return true;
    }
    return read_setting(reader, address, node) || fail_here(reader, address);
}

static Rank rank_of(const char *name)
{
    if (strcasecmp(name, "version") == 0) {
        return RANK_VERSION;
    }
    if (strcasecmp(name, "sources") == 0 || strcasecmp(name, "layout") == 0 ||
        strcmp(name, MERGE_KEY) == 0) {
        return RANK_BASE;
    }
    static const char *const early_keys[] = {"absorption", "file", "points", "shape"};
    bool sets_many = pattern_has_wildcards((AddressPart){name, strlen(name)});
    for (size_t i = 0; i < COUNT_OF(early_keys); i++) {
        sets_many = sets_many || strcasecmp(name, early_keys[i]) == 0;
    }
    return sets_many ? RANK_PATTERN : RANK_PLAIN;
}

static bool check_key(Reader *reader, const yaml_node_t *mapping, const yaml_node_pair_t *pair)
{
    const yaml_node_pair_t *first = mapping->data.mapping.pairs.start;
    const char *name = key_name(node_at(reader, pair->key));
    if (name[0] == '\0') {
        return FAIL(reader->error, "expected a name or a number as the key");
    }
    for (const yaml_node_pair_t *earlier = first; earlier < pair; earlier++) {
        const yaml_node_t *key = node_at(reader, earlier->key);
        if (strcasecmp(key_name(key), name) == 0) {
            return FAIL(reader->error, "'%.60s' is already given at line %zu", name,
                        key->start_mark.line + 1);
        }
    }
    return true;
}

static bool is_skipped_key(const Reader *reader, const char *address, const char *name)
{
    for (const char *const *key = reader->options->skipped_keys; address[0] == '\0' && *key != NULL;
         key++) {
        if (strcasecmp(*key, name) == 0) {
            return true;
        }
    }
    return false;
}

static bool read_pair(Reader *reader, const char *address, const yaml_node_t *mapping,
                      const yaml_node_pair_t *pair)
{
    const yaml_node_t *key = node_at(reader, pair->key);
    yaml_node_t *value = node_at(reader, pair->value);
    reader->context.origin.line = key->start_mark.line + 1;
    if (!check_key(reader, mapping, pair)) {
        return fail_here(reader, address);
    }
    if (is_skipped_key(reader, address, key_name(key))) {
        return true;
    }
    if (strcmp(key_name(key), MERGE_KEY) != 0) {
        return read_child(reader, address, key_name(key), value);
    }
    if (value->type != YAML_MAPPING_NODE) {
        error_set(reader->error, "expected one mapping after %s", MERGE_KEY);
        return fail_here(reader, address);
    }
    return read_node(reader, address, value);
}

static bool read_mapping(Reader *reader, const char *address, const yaml_node_t *mapping)
{
    const yaml_node_pair_t *end = mapping->data.mapping.pairs.top;
    for (Rank rank = RANK_VERSION; rank < RANK_COUNT; rank++) {
        for (const yaml_node_pair_t *pair = mapping->data.mapping.pairs.start; pair < end; pair++) {
            if (rank_of(key_name(node_at(reader, pair->key))) == rank &&
                !read_pair(reader, address, mapping, pair)) {
                return false;
            }
        }
    }
    return true;
}

/* A list under `source`, `speaker` or `group` is numbered from 1. */
static bool read_list(Reader *reader, const char *address, const yaml_node_t *list)
{
    const yaml_node_item_t *first = list->data.sequence.items.start;
    for (const yaml_node_item_t *item = first; item < list->data.sequence.items.top; item++) {
        char number[NUMBER_TEXT_SIZE];
        snprintf(number, sizeof number, "%td", item - first + 1);
        reader->context.origin.line = node_at(reader, *item)->start_mark.line + 1;
        if (!read_child(reader, address, number, node_at(reader, *item))) {
            return false;
        }
    }
    return true;
}

/* Reads the YAML under a branch of the address tree. */
static bool read_node(Reader *reader, const char *address, yaml_node_t *node)
{
    if (node_is_blank(node)) {
        return true;
    }
    const bool is_numbered = strcmp(address, "/source") == 0 || strcmp(address, "/speaker") == 0 ||
                             strcmp(address, "/group") == 0;
    if (node->type != YAML_MAPPING_NODE && !(is_numbered && node->type == YAML_SEQUENCE_NODE)) {
        error_set(reader->error, "expected keys with values, as in 'name: value'");
        return fail_here(reader, address);
    }
    if (reader->depth == MAX_FILE_DEPTH) {
        error_set(reader->error, "nested more than %d deep", MAX_FILE_DEPTH);
        return fail_here(reader, address);
    }
    reader->depth++;
    const bool is_read = node->type == YAML_MAPPING_NODE ? read_mapping(reader, address, node)
                                                         : read_list(reader, address, node);
    reader->depth--;
    return is_read;
}

static Reader reader_for(Scene *scene, ShowFile *file, ShowReadOptions *options, Error *error)
{
    return (Reader){
        .scene = scene,
        .file = file,
        .options = options,
        .context = {options->provenance,
                    file->folder,
                    {.file = file->file_path},
                    options->glide_seconds},
        .error = error,
    };
}

static bool read_top(Reader *reader, yaml_node_t *node)
{
    keep_enough_sources(reader);
    if (node == NULL) {
        return true;
    }
    reader->context.origin.line = node->start_mark.line + 1;
    if (!read_node(reader, "", node)) {
        return false;
    }
    if (!reader->has_trajectories) {
        return true;
    }
    reader->is_trajectory_pass = true;
    return read_node(reader, "", node);
}

bool show_apply_mapping(Scene *scene, ShowFile *file, yaml_node_t *node, ShowReadOptions *options,
                        Error *error)
{
    Reader reader = reader_for(scene, file, options, error);
    return read_top(&reader, node);
}

bool show_apply(Scene *scene, ShowFile *file, size_t min_source_count, Error *error)
{
    ShowReadOptions options = {FROM_SHOW, show_keys, .min_source_count = min_source_count};
    return show_apply_mapping(scene, file, show_file_root(file), &options, error);
}

bool show_load_overlay(Scene *scene, const char *file_path, Error *error)
{
    ShowFile file;
    if (!show_file_open(&file, file_path, error)) {
        return false;
    }
    ShowReadOptions options = {FROM_SHOW, show_keys, scene->source_count, .is_overlay = true};
    const bool is_read = show_apply_mapping(scene, &file, show_file_root(&file), &options, error);
    show_file_close(&file);
    return is_read;
}

bool show_load_venue(Venue *venue, const char *file_path, Error *error)
{
    ShowFile file;
    if (!show_file_open(&file, file_path, error)) {
        return false;
    }
    ShowReadOptions options = {.provenance = FROM_LAYOUT_FILE, .skipped_keys = show_keys};
    Reader reader = reader_for(scene_create(error), &file, &options, error);
    Layout layout;
    const bool is_loaded =
        reader.scene != NULL && read_top(&reader, show_file_root(&file)) &&
        (reader.has_layout ||
         FAIL(error, "%s: no loudspeakers; expected a 'speaker' key", file_path)) &&
        venue_to_layout(&reader.scene->rig_config.venue, &layout, error);
    if (is_loaded) {
        *venue = reader.scene->rig_config.venue;
        layout_defaults_record(venue, reader.scene);
    }
    scene_destroy(reader.scene);
    show_file_close(&file);
    return is_loaded;
}
