#include "tools/cli/output_file.h"

#include <string.h>
#include <sys/stat.h>

#include "base/text.h"

enum {
    SIGNATURE_SIZE = 64
};

static bool has_content(const char *file_path)
{
    struct stat status;
    return stat(file_path, &status) == 0 && S_ISREG(status.st_mode) && status.st_size > 0;
}

static bool begins_with(const char *file_path, const char *signature)
{
    FILE *file = fopen(file_path, "r");
    if (file == NULL) {
        return false;
    }
    char found[SIGNATURE_SIZE];
    const bool has_text = fgets(found, sizeof found, file) != NULL;
    fclose(file);
    return has_text && strncmp(found, signature, strlen(signature)) == 0;
}

bool output_file_save(const char *file_path, const OutputKind *kind, const void *data, Error *error)
{
    if (!text_has_ending(file_path, kind->extension) && has_content(file_path) &&
        !begins_with(file_path, kind->signature)) {
        return FAIL(error, "%s: the %s would replace this file; expected a name ending in %s",
                    file_path, kind->name, kind->extension);
    }
    return atomic_file_save(file_path, kind->write, data, error);
}
