/* Loads one YAML document from a file with libyaml, and limits its size and depth. */
#pragma once

#include <yaml.h>

#include "base/error.h"
#include "config/formats/yaml/file_limits.h"

enum {
    /* The starts and ends of the stream and the document count as items too. */
    ITEMS_OF_EMPTY_YAML = 4
};

/* On success the caller must call yaml_document_delete(). An error names the file and the line. */
bool yaml_file_load(yaml_document_t *document, const char *file_path, Error *error);
