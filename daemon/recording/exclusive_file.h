/* Names and creates the files for recordings. They are created exclusively (O_EXCL), so a recording
 * never replaces an existing file. */
#pragma once

#include "config/scene/context.h"

typedef struct {
    const char *name;
    const char *ending;
} ExclusiveFileKind;

/* Makes a default name for a recording from `kind`, the date and the time. `name` must hold
 * TEXT_SIZE bytes. */
void exclusive_file_name(const char *kind, char *name);

/* Works like context_resolve_new_file() for a name from the network, but fails if the file exists.
 */
bool exclusive_file_resolve(const char *folder, const char *name, char *file_path, Error *error);

/* Combines the two functions above. An empty `name` gets the default name, and the ending is added
 * if it is missing. */
bool exclusive_file_choose(const char *folder, const char *name, ExclusiveFileKind kind,
                           char *file_path, Error *error);

/* Returns a descriptor that is open for writing, or -1. */
int exclusive_file_create(const char *file_path, Error *error);
