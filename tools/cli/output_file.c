#include "tools/cli/output_file.h"

#include <string.h>
#include <sys/stat.h>

#include "base/text.h"

enum {
    BEGINNING_SIZE = 64
};

static bool holds_anything(const char *file_path)
{
    struct stat status;
    return stat(file_path, &status) == 0 && S_ISREG(status.st_mode) && status.st_size > 0;
}

static bool begins_with(const char *file_path, const char *beginning)
{
    FILE *file = fopen(file_path, "r");
    if (file == NULL) {
        return false;
    }
    char found[BEGINNING_SIZE];
    const bool has_text = fgets(found, sizeof found, file) != NULL;
    fclose(file);
    return has_text && strncmp(found, beginning, strlen(beginning)) == 0;
}

bool output_file_save(const char *file_path, const OutputKind *kind, const void *data, Error *error)
{
    if (!text_has_ending(file_path, kind->ending) && holds_anything(file_path) &&
        !begins_with(file_path, kind->beginning)) {
        return FAIL(error, "%s: the %s would replace this file; expected a name ending in %s",
                    file_path, kind->name, kind->ending);
    }
    return atomic_file_save(file_path, kind->write, data, error);
}
