/* Reads and writes a trajectory as a CSV file. Each row is a keyframe: a time and a position. */
#pragma once

#include "config/scene/keyframes.h"

#define TRAJECTORY_ENDING ".csv"

enum {
    MAX_TRAJECTORY_MEBIBYTES = 8
};

/* `*keyframes` must be NULL before the call. The caller frees it, even after a failure. */
bool trajectory_file_read(Keyframes **keyframes, const char *file_path, Error *error);

/* Writes keyframes that have Cartesian coordinates, and closes the descriptor. The caller must add
 * the file's name to an error. */
bool trajectory_file_write(const Keyframes *keyframes, int descriptor, Error *error);
