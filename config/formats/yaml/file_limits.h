/* What holds for a show or a layout, whether it is YAML, JSON or XML. */
#pragma once

enum {
    MAX_FILE_MEBIBYTES = 4,
    MAX_FILE_DEPTH = 16,
    /* Of YAML and JSON: one for a plain value, and two for a list or a mapping. */
    MAX_FILE_ITEMS = 200000,
};
