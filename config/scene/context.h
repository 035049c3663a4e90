/* Where a message came from, which decides how it is read. */
#pragma once

#include "base/error.h"

typedef enum {
    FROM_SHOW,
    FROM_LAYOUT_FILE,
    FROM_CUE,
    FROM_COMMAND_LINE,
    FROM_SCORE,
    /* Only here are values out of range clamped, and file names kept inside the folder. */
    FROM_NETWORK,
} Provenance;

/* A place to name in an error: a file and line, or an option and its argument. All zeros is no
 * place. The strings are borrowed. */
typedef struct {
    const char *file;
    size_t line;
    const char *option;
    const char *argument;
} Origin;

typedef struct {
    Provenance provenance;
    const char *folder; /* what file names are relative to */
    Origin origin;
    double glide_seconds; /* for what can glide and has no time of its own; 0 for none */
} Context;

/* Puts the place in front of the error. Always false, for `return fail_from(...)`. */
bool fail_from(const Origin *origin, Error *error);

typedef enum {
    FIND_FILE, /* a regular one */
    FIND_FILE_OR_FOLDER,
} FileKind;

/* Finds what `name` means, and writes its absolute path to `path`, of TEXT_SIZE. */
bool context_find_file(const Context *context, const char *name, FileKind file_kind,
                       char *file_path, Error *error);

/* The same for a file that is to be written, and need not exist yet. */
bool context_place_file(const Context *context, const char *name, char *file_path, Error *error);

/* How a file in `folder` should name an absolute path, so that the two can be moved together. Both
 * have had their links resolved. The result points into `path`. */
const char *file_name_seen_from(const char *folder, const char *file_path);
