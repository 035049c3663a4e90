/* The cues of a show. A cue is a part of the show's YAML tree, which is applied when it is run. */
#pragma once

#include "config/formats/yaml/show_file.h"

enum {
    MAX_CUES = 1000
};

/* It points into the file. */
typedef struct {
    yaml_node_t *node;
    const char *name;     /* empty for none */
    const char *recalled; /* the name of a scene; NULL for none */
    double seconds;
} Cue;

struct CueList {
    ShowFile file;
    const yaml_node_t *list;
    size_t count;
    Cue cues[];
};
