/* Holds an open show file as a YAML tree. config/formats/show.h gives the keys their meaning. */
#pragma once

#include <yaml.h>

#include "base/bounds.h"
#include "base/error.h"

#define CUES_KEY "cues"
#define MERGE_KEY "<<"

enum {
    /* Aliases can expand a small file into a huge one. A show with 1024 plain sources has 27,000
     * keys. */
    MAX_SHOW_KEYS = 50000
};

typedef struct {
    /* This string is borrowed. A scene keeps the pointer for later error messages. */
    const char *file_path;
    char folder[TEXT_SIZE];
    yaml_document_t document;
} ShowFile;

/* Loads the file and checks the number of its keys, except the keys of its cues. Close the file
 * only if this succeeds. */
bool show_file_open(ShowFile *file, const char *file_path, Error *error);
void show_file_close(ShowFile *file);

/* Returns NULL if the file is empty. */
static inline yaml_node_t *show_file_root(ShowFile *file)
{
    return yaml_document_get_root_node(&file->document);
}

static inline yaml_node_t *show_file_node(ShowFile *file, int index)
{
    return yaml_document_get_node(&file->document, index);
}

/* Returns the value of a key, ignoring case. Returns NULL if the value is blank or missing, or if
 * `mapping` is not a mapping. */
yaml_node_t *show_file_find(ShowFile *file, const yaml_node_t *mapping, const char *name);

/* Checks that the keys below a node are within the limits. `node` may be NULL. Call this before any
 * key is applied, because one key may set a thousand sources. */
bool show_file_check_keys(ShowFile *file, const yaml_node_t *node, Error *error);

/* Puts the node's file and line in front of the error. Always returns false. */
bool show_file_fail_at(const ShowFile *file, const yaml_node_t *node, Error *error);

/* Returns the text of a scalar, or "" for a list or a mapping. */
const char *node_text(const yaml_node_t *node);
bool node_is_blank(const yaml_node_t *node);

/* Returns the key's text without its leading slash, if it has one. */
const char *key_name(const yaml_node_t *key);
