/* Describes where a message came from (its provenance), which decides how the message is read. This
 * file also resolves the file names that messages contain. */
#pragma once

#include "base/error.h"

typedef enum {
    FROM_SHOW,
    FROM_LAYOUT_FILE,
    FROM_CUE,
    FROM_COMMAND_LINE,
    FROM_SCORE,
    /* Only for network messages are out-of-range values clamped, and file names confined to the
     * show's folder. */
    FROM_NETWORK,
} Provenance;

/* An origin is the location that an error message names: a file and line, or a command-line option
 * and its argument. A zeroed struct names no location. The strings are borrowed. */
typedef struct {
    const char *file;
    size_t line;
    const char *option;
    const char *argument;
} Origin;

typedef struct {
    Provenance provenance;
    const char *folder; /* File names are relative to this folder. */
    Origin origin;
    /* This is the glide time for a parameter that can glide and was given no time. It is 0 for
     * none. */
    double glide_seconds;
} MessageContext;

/* Puts the origin in front of the error's text. It always returns false, so that a caller can write
 * `return fail_from(...)`. */
bool fail_from(const Origin *origin, Error *error);

typedef enum {
    FIND_FILE, /* Accepts only a regular file. */
    FIND_FILE_OR_FOLDER,
} FileKind;

/* Finds the file that `name` refers to, and writes its absolute path to `file_path`, which holds
 * TEXT_SIZE bytes. */
bool context_find_file(const MessageContext *context, const char *name, FileKind file_kind,
                       char *file_path, Error *error);

/* Works like context_find_file(), for a file that will be written and need not exist yet. */
bool context_resolve_new_file(const MessageContext *context, const char *name, char *file_path,
                              Error *error);

/* Returns the name by which a file in `folder` should refer to the absolute `file_path`, so that
 * the two files can be moved together. Symbolic links must already be resolved in both arguments.
 * The result points into `file_path`. */
const char *file_name_relative_to(const char *folder, const char *file_path);
