/* Where a message came from, which decides how it is read. */
#pragma once

#include "base/error.h"

typedef enum {
    FROM_SHOW,
    FROM_LAYOUT_FILE,
    FROM_COMMAND_LINE,
    FROM_SCORE,
    /* Only here are values out of range clamped, and file names kept inside the folder. */
    FROM_NETWORK,
} Channel;

/* A place to name in an error: a file and line, or an option and its argument. All zeros is no
 * place. The strings are borrowed. */
typedef struct {
    const char *file;
    size_t line;
    const char *option;
    const char *argument;
} Origin;

typedef struct {
    Channel channel;
    const char *folder; /* what file names are relative to */
    Origin origin;
} Context;

/* Puts the place in front of the error. Always false, for `return fail_from(...)`. */
bool fail_from(const Origin *origin, Error *error);

/* The folder that holds `path`. `folder` has TEXT_SIZE. */
void folder_of(const char *path, char *folder);

typedef enum {
    FIND_FILE, /* a regular one */
    FIND_FILE_OR_FOLDER,
} Finding;

/* Finds what `name` means, and writes its absolute path to `path`, of TEXT_SIZE. */
bool context_find_file(const Context *context, const char *name, Finding finding, char *path,
                       Error *error);
