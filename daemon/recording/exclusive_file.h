/* The files that recordings go to, which never replace one that is there. */
#pragma once

#include "config/scene/context.h"

typedef struct {
    const char *name;
    const char *ending;
} ExclusiveFileKind;

/* For a recording with no name: `kind`, the date and the time. `name` has TEXT_SIZE. */
void exclusive_file_name(const char *kind, char *name);

/* As context_place_file(), for a name from the network that must not be taken. */
bool exclusive_file_resolve(const char *folder, const char *name, char *file_path, Error *error);

/* Both of those: `name` may be empty, and gets the ending if it lacks it. */
bool exclusive_file_choose(const char *folder, const char *name, ExclusiveFileKind kind,
                           char *file_path, Error *error);

/* Returns a descriptor to write to, or -1. */
int exclusive_file_create(const char *file_path, Error *error);
