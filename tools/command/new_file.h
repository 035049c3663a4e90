/* A file that takes its name only once it is whole, so that no failure, and no Ctrl-C, costs the
 * file that was there before. One at a time. */
#pragma once

#include <limits.h>

#include "base/error.h"

typedef struct {
    int descriptor;
    char path[PATH_MAX];
} NewFile;

/* Errors give the cause, and leave the naming of the file to the caller. */
bool new_file_open(NewFile *file, const char *path, Error *error);

/* Call one of these after a successful open. Both close the descriptor. */
bool new_file_commit(NewFile *file, Error *error);
void new_file_abandon(NewFile *file);
