#include "hrtf/sofa.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/bounds.h"
#include "hrtf/sofa_file.h"
#include "hrtf/sofa_process.h"

static const char *const kemar_paths[] = {
    "/usr/share/libmysofa/MIT_KEMAR_normal_pinna.sofa",
    "/usr/local/share/libmysofa/MIT_KEMAR_normal_pinna.sofa",
};

static const char *find_kemar(void)
{
    for (size_t i = 0; i < COUNT_OF(kemar_paths); i++) {
        if (access(kemar_paths[i], R_OK) == 0) {
            return kemar_paths[i];
        }
    }
    return kemar_paths[0];
}

static bool check_is_readable(const char *path, Error *error)
{
    struct stat status;
    if (stat(path, &status) != 0 || access(path, R_OK) != 0) {
        return FAIL(error, "cannot open it: %s", strerror(errno));
    }
    /* libmysofa would wait for ever on a pipe, and takes "-" for standard input. */
    if (!S_ISREG(status.st_mode) || strcmp(path, "-") == 0) {
        return FAIL(error, "not a regular file; expected a SOFA file");
    }
    return true;
}

bool sofa_read(Measurements *measurements, const char *name, Error *error)
{
    *measurements = (Measurements){0};
    const bool is_kemar = strcmp(name, KEMAR_NAME) == 0;
    const char *path = is_kemar ? find_kemar() : name;
    /* libmysofa is trusted with its own file alone. */
    const bool is_read = check_is_readable(path, error) &&
                         (is_kemar ? sofa_file_parse(measurements, path, error)
                                   : sofa_process_parse(measurements, path, error));
    if (!is_read) {
        return FAIL_AT(error, "%s", path);
    }
    measurements_keep_one_per_direction(measurements);
    return true;
}
