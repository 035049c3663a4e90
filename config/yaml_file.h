/* One YAML document from a file, within limits. */
#pragma once

#include <yaml.h>

#include "base/error.h"

/* On success the caller calls yaml_document_delete(). Errors name the file and line. */
bool yaml_file_load(yaml_document_t *document, const char *path, Error *error);
