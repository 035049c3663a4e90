/* Holds the cues of a show. A cue is a subtree of the show's YAML document, and it is applied to
 * the scene when the cue is run. */
#pragma once

#include "config/formats/yaml/show_file.h"

enum {
    MAX_CUES = 1000
};

/* The pointers in a cue point into the list's `file`. */
typedef struct {
    yaml_node_t *node;
    const char *name;     /* This is empty if the cue has no name. */
    const char *recalled; /* Names the scene that the cue recalls, or is NULL. */
    double seconds;
} Cue;

struct CueList {
    ShowFile file;
    const yaml_node_t *list;
    size_t count;
    Cue cues[];
};
