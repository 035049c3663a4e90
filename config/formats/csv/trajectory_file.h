/* A path as a table: a time and a position in each row. */
#pragma once

#include "config/scene/keyframes.h"

#define TRAJECTORY_ENDING ".csv"

enum {
    MAX_TRAJECTORY_MEBIBYTES = 8
};

/* `*track` is NULL before, and is the caller's whatever the result. */
bool trajectory_file_read(Keyframes **keyframes, const char *file_path, Error *error);

/* Writes a Cartesian track, and closes the descriptor. Errors leave the naming of the file to the
 * caller. */
bool trajectory_file_write(const Keyframes *keyframes, int descriptor, Error *error);
