/* Show files: the tree of addresses written as YAML. Saved scenes and the state are shows too. */
#pragma once

#include <stdio.h>

#include "config/formats/yaml/show_file.h"
#include "config/scene/scene.h"

enum {
    SHOW_VERSION = 1
};

/* Applies all but its cues to the scene. Sources up to `least_source_count` can be set even if the
 * show itself has fewer. */
bool show_apply(Scene *scene, ShowFile *file, size_t least_source_count, Error *error);

typedef struct {
    Provenance provenance;
    const char *const *skipped_keys; /* at the top, and left to the caller; ends with NULL */
    size_t least_source_count;
    bool is_overlay; /* on a scene that is playing */
    double glide_seconds;
} ShowReadOptions;

/* Applies one mapping of the file. On failure the scene may have been changed in part. */
bool show_apply_part(Scene *scene, ShowFile *file, yaml_node_t *node, ShowReadOptions *options,
                     Error *error);

/* Applies a file to a copy of a scene that is playing, which keeps `path`. */
bool show_load_over(Scene *scene, const char *file_path, Error *error);

/* Takes only the loudspeakers of a show file, and checks them. */
bool show_load_venue(Venue *venue, const char *file_path, Error *error);

/* Writes the whole scene and its cues, as a show that loads to the same. */
bool show_write(const Scene *scene, FILE *stream, Error *error);
/* Writes only what a layout file holds, and of that only what is not the default. */
bool show_write_layout(const Scene *scene, FILE *stream, Error *error);

/* Writes the scene without its cues to an absolute path. The file there is replaced only by a whole
 * one that can be read back. Files inside its folder are named relative to it. */
bool show_save(const Scene *scene, const char *file_path, Error *error);
