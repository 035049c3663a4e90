/* A path as a table: a time and a position in each row. */
#pragma once

#include "config/scene/track.h"

#define PATH_ENDING ".csv"

enum {
    MAX_PATH_MEBIBYTES = 8
};

/* `*track` is NULL before, and is the caller's whatever the result. */
bool path_file_read(Track **track, const char *path, Error *error);

/* Writes a Cartesian track, and closes the descriptor. Errors leave the naming of the file to the
 * caller. */
bool path_file_write(const Track *track, int descriptor, Error *error);
