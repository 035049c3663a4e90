/* A file that takes its name only once it is whole, so that no failure, and no kill, costs the file
 * that was there before. */
#pragma once

#include <limits.h>
#include <stdio.h>

#include "base/error.h"

typedef struct {
    int descriptor;
    char path[PATH_MAX];
    char draft_path[PATH_MAX + sizeof ".XXXXXX"];
} NewFile;

/* Errors give the cause, and leave the naming of the file to the caller. */
bool new_file_open(NewFile *file, const char *path, Error *error);

/* For a program that dies of a signal, and writes one file at a time: has the draft removed then.
 */
void new_file_remove_on_signals(const NewFile *file);

/* Has `write` fill the open file, and then commits or abandons it. */
typedef bool StreamWriter(FILE *stream, const void *data, Error *error);
bool new_file_write(NewFile *file, StreamWriter *write, const void *data, Error *error);

/* All of those three, for such a program. The error names the file. */
bool new_file_save(const char *path, StreamWriter *write, const void *data, Error *error);

/* Or call one of these after a successful open. Both close the descriptor. */
bool new_file_commit(NewFile *file, Error *error);
void new_file_abandon(NewFile *file);
