/* One YAML document from a file, within limits. */
#pragma once

#include <yaml.h>

#include "base/error.h"

enum {
    MAX_YAML_MEBIBYTES = 4,
    /* One for a plain value, two for a list or a mapping, and four for the file. */
    MAX_YAML_EVENTS = 200000,
};

/* On success the caller calls yaml_document_delete(). Errors name the file and line. */
bool yaml_file_load(yaml_document_t *document, const char *path, Error *error);
