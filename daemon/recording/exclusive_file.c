#include "daemon/recording/exclusive_file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "base/bounds.h"
#include "base/file_path.h"
#include "base/text.h"

void exclusive_file_name(const char *kind, char *name)
{
    const time_t now = time(NULL);
    struct tm local = {0};
    localtime_r(&now, &local);
    const size_t length = (size_t)snprintf(name, TEXT_SIZE, "%s", kind);
    strftime(name + length, TEXT_SIZE - length, "-%Y-%m-%d-%H%M%S", &local);
}

bool exclusive_file_resolve(const char *folder, const char *name, char *file_path, Error *error)
{
    const MessageContext context = {.provenance = FROM_NETWORK, .folder = folder};
    return context_resolve_new_file(&context, name, file_path, error) &&
           (access(file_path, F_OK) != 0 ||
            FAIL(error, "'%s' exists, and a recording never replaces a file", name));
}

bool exclusive_file_choose(const char *folder, const char *name, ExclusiveFileKind kind,
                           char *file_path, Error *error)
{
    char full_name[TEXT_SIZE];
    text_copy(full_name, sizeof full_name, name);
    if (name[0] == '\0') {
        exclusive_file_name(kind.name, full_name);
    }
    return text_end_with(full_name, sizeof full_name, kind.ending, error) &&
           exclusive_file_resolve(folder, full_name, file_path, error);
}

int exclusive_file_create(const char *file_path, Error *error)
{
    const int descriptor = open(file_path, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, NEW_FILE_MODE);
    if (descriptor < 0) {
        error_set(error, "%s: cannot write it: %s", file_path, strerror(errno));
    }
    return descriptor;
}
