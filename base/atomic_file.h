/* A file that takes its name only once it is whole, so that no failure, and no kill, costs the file
 * that was there before. */
#pragma once

#include <limits.h>
#include <stdio.h>

#include "base/error.h"

typedef struct {
    int descriptor;
    char file_path[PATH_MAX];
    char temporary_path[PATH_MAX + sizeof ".XXXXXX"];
} AtomicFile;

/* Errors give the cause, and leave the naming of the file to the caller. */
bool atomic_file_open(AtomicFile *file, const char *file_path, Error *error);

/* For a program that dies of a signal, and writes one file at a time: has the draft removed then.
 */
void atomic_file_remove_on_signals(const AtomicFile *file);

/* Has `write` fill the open file, and then commits or abandons it. */
typedef bool StreamWriter(FILE *stream, const void *data, Error *error);
bool atomic_file_write(AtomicFile *file, StreamWriter *write, const void *data, Error *error);

/* All of those three, for such a program. The error names the file. */
bool atomic_file_save(const char *file_path, StreamWriter *write, const void *data, Error *error);

/* Or call one of these after a successful open. Both close the descriptor. */
bool atomic_file_commit(AtomicFile *file, Error *error);
void atomic_file_abandon(AtomicFile *file);
