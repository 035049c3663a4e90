/* An open show file, as a tree of YAML whose keys have yet to be understood. */
#pragma once

#include <yaml.h>

#include "base/bounds.h"
#include "base/error.h"

#define CUES_KEY "cues"
#define MERGE_KEY "<<"

enum {
    /* Aliases can make a small file stand for a huge one. 1024 plain sources have 27,000. */
    MAX_SHOW_KEYS = 50000
};

typedef struct {
    const char *file_path; /* borrowed, and kept by a scene for later errors */
    char folder[TEXT_SIZE];
    yaml_document_t document;
} ShowFile;

/* Checks the number of its keys, but for those of its cues. Close it only if this succeeds. */
bool show_file_open(ShowFile *file, const char *file_path, Error *error);
void show_file_close(ShowFile *file);

/* NULL if the file is empty. */
static inline yaml_node_t *show_file_root(ShowFile *file)
{
    return yaml_document_get_root_node(&file->document);
}

static inline yaml_node_t *show_file_node(ShowFile *file, int index)
{
    return yaml_document_get_node(&file->document, index);
}

/* The value of a key, in any case. NULL if it is blank or missing, or there is no such mapping. */
yaml_node_t *show_file_find(ShowFile *file, const yaml_node_t *mapping, const char *name);

/* Whether the keys below a node, which may be NULL, are within the limits. This comes before any is
 * applied, since one key may set a thousand sources. */
bool show_file_check_keys(ShowFile *file, const yaml_node_t *node, Error *error);

/* Puts the node's file and line in front of the error. Always false. */
bool show_file_fail_at(const ShowFile *file, const yaml_node_t *node, Error *error);

/* Empty for a list or a mapping. */
const char *node_text(const yaml_node_t *node);
bool node_is_blank(const yaml_node_t *node);

/* Without its leading slash, if it has one. */
const char *key_name(const yaml_node_t *key);
