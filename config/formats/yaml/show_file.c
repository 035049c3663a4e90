#include "config/formats/yaml/show_file.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/file_path.h"
#include "config/formats/yaml/yaml_file.h"

enum {
    MAX_KEYS_IN_ONE_PLACE = 2048,
    /* This is deeper than any show can be read. Only aliases reach this depth, for example when
     * they form a loop. */
    DEEPEST_COUNTED = 2 * MAX_FILE_DEPTH,
};

typedef struct {
    ShowFile *file;
    size_t total;
    /* For each node, this holds the number of keys below it plus 1, or 0 until they are counted. */
    size_t *known;
    Error *error;
} KeyCount;

const char *node_text(const yaml_node_t *node)
{
    return node->type == YAML_SCALAR_NODE ? (const char *)node->data.scalar.value : "";
}

const char *key_name(const yaml_node_t *key)
{
    return node_text(key) + (node_text(key)[0] == '/' ? 1 : 0);
}

bool node_is_blank(const yaml_node_t *node)
{
    const char *text = node_text(node);
    return node->type == YAML_SCALAR_NODE && node->data.scalar.style == YAML_PLAIN_SCALAR_STYLE &&
           (text[0] == '\0' || strcmp(text, "~") == 0 || strcasecmp(text, "null") == 0);
}

bool show_file_fail_at(const ShowFile *file, const yaml_node_t *node, Error *error)
{
    return FAIL_AT(error, "%s:%zu", file->file_path, node->start_mark.line + 1);
}

static bool count_keys(KeyCount *count, const yaml_node_t *node, size_t depth);

static bool count_in_list(KeyCount *count, const yaml_node_t *list, size_t depth)
{
    const yaml_node_item_t *end = list->data.sequence.items.top;
    for (const yaml_node_item_t *item = list->data.sequence.items.start; item < end; item++) {
        if (!count_keys(count, show_file_node(count->file, *item), depth + 1)) {
            return false;
        }
    }
    return true;
}

static bool count_in_mapping(KeyCount *count, const yaml_node_t *mapping, size_t depth)
{
    const yaml_node_pair_t *first = mapping->data.mapping.pairs.start;
    for (const yaml_node_pair_t *pair = first; pair < mapping->data.mapping.pairs.top; pair++) {
        const yaml_node_t *key = show_file_node(count->file, pair->key);
        if (pair - first == MAX_KEYS_IN_ONE_PLACE) {
            error_set(count->error, "more than %d keys in one place", MAX_KEYS_IN_ONE_PLACE);
            return show_file_fail_at(count->file, key, count->error);
        }
        count->total++;
        if (strcasecmp(key_name(key), CUES_KEY) != 0 &&
            !count_keys(count, show_file_node(count->file, pair->value), depth + 1)) {
            return false;
        }
    }
    return true;
}

/* Counts the keys below a node. Each node is visited once, however many aliases it has. */
static bool count_keys(KeyCount *count, const yaml_node_t *node, size_t depth)
{
    if (depth == DEEPEST_COUNTED) {
        error_set(count->error, "nested more than %d deep", MAX_FILE_DEPTH);
        return show_file_fail_at(count->file, node, count->error);
    }
    size_t *known = &count->known[node - count->file->document.nodes.start];
    const size_t before = count->total;
    if (*known > 0) {
        count->total += *known - 1;
    } else if ((node->type == YAML_SEQUENCE_NODE && !count_in_list(count, node, depth)) ||
               (node->type == YAML_MAPPING_NODE && !count_in_mapping(count, node, depth))) {
        return false;
    }
    *known = count->total - before + 1;
    if (count->total > MAX_SHOW_KEYS) {
        error_set(count->error, "more than %d keys, with those that aliases stand for",
                  MAX_SHOW_KEYS);
        return show_file_fail_at(count->file, node, count->error);
    }
    return true;
}

bool show_file_check_keys(ShowFile *file, const yaml_node_t *node, Error *error)
{
    if (node == NULL) {
        return true;
    }
    const size_t node_count = (size_t)(file->document.nodes.top - file->document.nodes.start);
    KeyCount count = {file, .known = calloc(node_count, sizeof(size_t)), .error = error};
    const bool is_good =
        count.known != NULL ? count_keys(&count, node, 0) : FAIL(error, OUT_OF_MEMORY);
    free(count.known);
    return is_good;
}

bool show_file_open(ShowFile *file, const char *file_path, Error *error)
{
    file->file_path = file_path;
    folder_of(file_path, file->folder);
    if (!yaml_file_load(&file->document, file_path, error)) {
        return false;
    }
    if (!show_file_check_keys(file, show_file_root(file), error)) {
        show_file_close(file);
        return false;
    }
    return true;
}

void show_file_close(ShowFile *file)
{
    yaml_document_delete(&file->document);
}

yaml_node_t *show_file_find(ShowFile *file, const yaml_node_t *mapping, const char *name)
{
    for (size_t depth = 0; depth < MAX_FILE_DEPTH && mapping != NULL; depth++) {
        if (mapping->type != YAML_MAPPING_NODE) {
            return NULL;
        }
        const yaml_node_t *merged = NULL;
        const yaml_node_pair_t *end = mapping->data.mapping.pairs.top;
        for (const yaml_node_pair_t *pair = mapping->data.mapping.pairs.start; pair < end; pair++) {
            const char *key = key_name(show_file_node(file, pair->key));
            yaml_node_t *value = show_file_node(file, pair->value);
            if (strcasecmp(key, name) == 0) {
                return node_is_blank(value) ? NULL : value;
            }
            merged = strcmp(key, MERGE_KEY) == 0 ? value : merged;
        }
        mapping = merged;
    }
    return NULL;
}
