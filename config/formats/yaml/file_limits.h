/* These limits apply to every show file and layout file, whether it is YAML, JSON or XML. */
#pragma once

enum {
    MAX_FILE_MEBIBYTES = 4,
    MAX_FILE_DEPTH = 16,
    /* This applies to YAML and JSON. A plain value counts as one item, and a list or a mapping
     * counts as two. */
    MAX_FILE_ITEMS = 200000,
};
