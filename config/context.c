#include "config/context.h"

#include <errno.h>
#include <libgen.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/bounds.h"
#include "base/text.h"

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

void folder_of(const char *path, char *folder)
{
    char copy[TEXT_SIZE];
    text_copy(copy, sizeof copy, path);
    text_copy(folder, TEXT_SIZE, dirname(copy));
}

/* `path` has had its links and dots resolved. */
static bool is_inside(const char *path, const char *folder)
{
    char real_folder[PATH_MAX];
    if (realpath(folder, real_folder) == NULL) {
        return false;
    }
    const size_t length = strcmp(real_folder, "/") == 0 ? 0 : strlen(real_folder);
    return strncmp(path, real_folder, length) == 0 && path[length] == '/';
}

bool context_find_file(const Context *context, const char *name, Finding finding, char *path,
                       Error *error)
{
    char joined[2 * TEXT_SIZE];
    if (name[0] == '/' || strcmp(context->folder, ".") == 0) {
        text_copy(joined, sizeof joined, name);
    } else {
        snprintf(joined, sizeof joined, "%s/%s", context->folder, name);
    }
    char real[PATH_MAX];
    const bool exists = realpath(joined, real) != NULL;
    const int cause = errno;
    /* One answer for both, so that the network learns nothing of what lies outside. */
    if (context->channel == FROM_NETWORK && (!exists || !is_inside(real, context->folder))) {
        return FAIL(error, "there is no file '%s' in the show's folder (see --dir)", name);
    }
    if (!exists) {
        return FAIL(error, "cannot open '%s': %s", joined, strerror(cause));
    }
    struct stat status;
    if (stat(real, &status) != 0 ||
        !(S_ISREG(status.st_mode) || (finding == FIND_FILE_OR_FOLDER && S_ISDIR(status.st_mode)))) {
        return FAIL(error, "'%s' is not a regular file", name);
    }
    if (!text_is_utf8(real) || !text_copy(path, TEXT_SIZE, real)) {
        return FAIL(error, "the path of '%s' must be UTF-8 of under %d bytes", name, TEXT_SIZE);
    }
    return true;
}
