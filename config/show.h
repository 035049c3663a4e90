/* Show files: the tree of addresses written as YAML. */
#pragma once

#include <stdio.h>

#include "config/scene.h"

enum {
    SHOW_VERSION = 1
};

/* Applies the file to the scene, which keeps `path` for later errors. Sources up to
 * `least_source_count` can be set even if the show itself has fewer. */
bool show_load(Scene *scene, const char *path, size_t least_source_count, Error *error);

/* Takes only the loudspeakers of a show file, and checks them. */
bool show_load_venue(Venue *venue, const char *path, Error *error);

/* Writes the whole scene as a show that loads to the same scene. */
bool show_write(const Scene *scene, FILE *stream, Error *error);
/* Writes only what a layout file holds, and of that only what is not the default. */
bool show_write_layout(const Scene *scene, FILE *stream, Error *error);
