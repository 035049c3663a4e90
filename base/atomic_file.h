/* Saves a file atomically. The data goes to a temporary file, which is renamed only once it is
 * complete. So the previous file survives if the write fails or the process is killed. */
#pragma once

#include <limits.h>
#include <stdio.h>

#include "base/error.h"

typedef struct {
    int descriptor;
    char file_path[PATH_MAX];
    char temporary_path[PATH_MAX + sizeof ".XXXXXX"];
} AtomicFile;

/* Creates the temporary file. An error gives only the cause, and the caller adds the file's
 * name. */
bool atomic_file_open(AtomicFile *file, const char *file_path, Error *error);

/* Installs handlers that remove the temporary file when SIGINT, SIGTERM or SIGHUP ends the program.
 * This is only for a program that lets those signals end it, and writes one file at a time. */
void atomic_file_remove_on_signals(const AtomicFile *file);

/* atomic_file_write() calls `write` to fill the open file. Then it commits the file, or abandons it
 * if the writing failed. */
typedef bool StreamWriter(FILE *stream, const void *data, Error *error);
bool atomic_file_write(AtomicFile *file, StreamWriter *write, const void *data, Error *error);

/* Opens the file, installs the signal handlers and writes the file, with the three functions above.
 * The error names the file. */
bool atomic_file_save(const char *file_path, StreamWriter *write, const void *data, Error *error);

/* If you do not use atomic_file_write(), call one of these after a successful open. The first puts
 * the file in place, and the second removes the temporary file. Both close the descriptor. */
bool atomic_file_commit(AtomicFile *file, Error *error);
void atomic_file_abandon(AtomicFile *file);
