#include "config/scene/context.h"

#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/bounds.h"
#include "base/text.h"

enum {
    JOINED_SIZE = 2 * TEXT_SIZE
};

bool fail_from(const Origin *origin, Error *error)
{
    if (origin->option != NULL) {
        error_prefix(error, "%s '%s'", origin->option, origin->argument);
    } else if (origin->file != NULL && origin->line == 0) {
        error_prefix(error, "%s", origin->file);
    } else if (origin->file != NULL) {
        error_prefix(error, "%s:%zu", origin->file, origin->line);
    }
    return false;
}

/* Returns what follows the folder and its slash, or NULL if the file is not inside the folder. */
static const char *after_folder(const char *folder, const char *file_path)
{
    const size_t length = strcmp(folder, "/") == 0 ? 0 : strlen(folder);
    return strncmp(file_path, folder, length) == 0 && file_path[length] == '/'
               ? file_path + length + 1
               : NULL;
}

const char *file_name_relative_to(const char *folder, const char *file_path)
{
    const char *name = after_folder(folder, file_path);
    /* A name with no dot or slash could be mistaken for a built-in layout or HRTF set. */
    return name != NULL && strpbrk(name, "./") != NULL ? name : file_path;
}

/* A network message may name only files inside the context's folder. Symbolic links and dots must
 * already be resolved in `file_path`. */
static bool is_allowed(const MessageContext *context, const char *file_path)
{
    char real_folder[PATH_MAX];
    return context->provenance != FROM_NETWORK || (realpath(context->folder, real_folder) != NULL &&
                                                   after_folder(real_folder, file_path) != NULL);
}

static void join(const MessageContext *context, const char *name, char joined[JOINED_SIZE])
{
    if (name[0] == '/' || strcmp(context->folder, ".") == 0) {
        text_copy(joined, JOINED_SIZE, name);
    } else {
        snprintf(joined, JOINED_SIZE, "%s/%s", context->folder, name);
    }
}

static bool copy_path(char *file_path, const char *real, const char *name, Error *error)
{
    return (text_is_utf8(real) && text_copy(file_path, TEXT_SIZE, real)) ||
           FAIL(error, "the path of '%s' must be UTF-8 of under %d bytes", name, TEXT_SIZE);
}

bool context_find_file(const MessageContext *context, const char *name, FileKind file_kind,
                       char *file_path, Error *error)
{
    char joined[JOINED_SIZE];
    join(context, name, joined);
    char real[PATH_MAX];
    const bool exists = realpath(joined, real) != NULL;
    const int cause = errno;
    /* A missing file and a forbidden file give the same error, so that a network client learns
     * nothing about files outside the folder. */
    if (context->provenance == FROM_NETWORK && (!exists || !is_allowed(context, real))) {
        return FAIL(error, "there is no file '%s' in the show's folder (see --dir)", name);
    }
    if (!exists) {
        return FAIL(error, "cannot open '%s': %s", joined, strerror(cause));
    }
    struct stat status;
    if (stat(real, &status) != 0 ||
        !(S_ISREG(status.st_mode) ||
          (file_kind == FIND_FILE_OR_FOLDER && S_ISDIR(status.st_mode)))) {
        return FAIL(error, "'%s' is not a regular file", name);
    }
    return copy_path(file_path, real, name, error);
}

/* Returns false if the file's folder does not exist, or if the file is a dangling symbolic link. */
static bool resolve_new_file(char *joined, char real[PATH_MAX])
{
    struct stat status;
    if (lstat(joined, &status) == 0) {
        return realpath(joined, real) != NULL;
    }
    char *slash = strrchr(joined, '/');
    const char *base = slash != NULL ? slash + 1 : joined;
    const char *folder = ".";
    if (slash != NULL) {
        *slash = '\0';
        folder = slash == joined ? "/" : joined;
    }
    if (realpath(folder, real) == NULL) {
        return false;
    }
    const size_t length = strcmp(real, "/") == 0 ? 0 : strlen(real);
    return snprintf(real + length, PATH_MAX - length, "/%s", base) < (int)(PATH_MAX - length);
}

bool context_resolve_new_file(const MessageContext *context, const char *name, char *file_path,
                              Error *error)
{
    char joined[JOINED_SIZE];
    join(context, name, joined);
    char real[PATH_MAX];
    if (!resolve_new_file(joined, real) || !is_allowed(context, real)) {
        return FAIL(error, "there is no place for '%s' in the show's folder (see --dir)", name);
    }
    return copy_path(file_path, real, name, error);
}
