/* Reads and writes show files. A show file is the tree of OSC addresses written as YAML. Saved
 * scenes and the state file are show files too. */
#pragma once

#include <stdio.h>

#include "config/formats/yaml/show_file.h"
#include "config/scene/scene.h"

enum {
    SHOW_VERSION = 1
};

/* Applies the whole file to the scene, except its cues. Sources up to `min_source_count` can be
 * set even if the show itself has fewer. */
bool show_apply(Scene *scene, ShowFile *file, size_t min_source_count, Error *error);

typedef struct {
    Provenance provenance;
    /* The reader skips these top-level keys, which the caller handles. NULL ends the list. */
    const char *const *skipped_keys;
    size_t min_source_count;
    bool is_overlay; /* This is true if the file is applied on top of a playing scene. */
    double glide_seconds;
} ShowReadOptions;

/* Applies one YAML mapping of the file. After a failure the scene may be partly changed. */
bool show_apply_mapping(Scene *scene, ShowFile *file, yaml_node_t *node, ShowReadOptions *options,
                        Error *error);

/* Applies a file to a copy of a playing scene. The scene keeps the pointer `file_path`. */
bool show_load_overlay(Scene *scene, const char *file_path, Error *error);

/* Reads only the loudspeakers of a show file, and checks them. */
bool show_load_venue(Venue *venue, const char *file_path, Error *error);

/* Writes the whole scene and its cues. Loading the result gives the same scene. */
bool show_write(const Scene *scene, FILE *stream, Error *error);
/* Writes only the settings that belong in a layout file and that differ from their defaults. */
bool show_write_layout(const Scene *scene, FILE *stream, Error *error);

/* Writes the scene without its cues to an absolute file path. An existing file is replaced only by
 * a complete file that can be read back. Files inside the same folder get relative names. */
bool show_save(const Scene *scene, const char *file_path, Error *error);
