#include "hrtf/files/load.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/bounds.h"
#include "base/text.h"
#include "hrtf/files/folder.h"
#include "hrtf/files/sofa_process.h"
#include "hrtf/files/ssr_file.h"

static const char *const kemar_paths[] = {
    "/usr/share/libmysofa/MIT_KEMAR_normal_pinna.sofa",
    "/usr/local/share/libmysofa/MIT_KEMAR_normal_pinna.sofa",
};

typedef struct {
    const char *name;
    bool (*make)(Measurements *measurements, ModelSetup setup, Error *error);
    const char *format;
} Model;

static const Model models[] = {
    {"structural", structural_model_make, "model of head, shoulder and pinna"},
    {"sphere", sphere_model_make, "model of a rigid sphere"},
};

static const Model *model_named(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(models); i++) {
        if (strcasecmp(name, models[i].name) == 0) {
            return &models[i];
        }
    }
    return NULL;
}

bool hrtf_is_built_in(const char *name)
{
    return strcasecmp(name, KEMAR_NAME) == 0 || model_named(name) != NULL;
}

static const char *find_kemar(void)
{
    for (size_t i = 0; i < COUNT_OF(kemar_paths); i++) {
        if (access(kemar_paths[i], R_OK) == 0) {
            return kemar_paths[i];
        }
    }
    return kemar_paths[0];
}

static bool starts_as_hdf5(const char *file_path)
{
    static const char signature[] = "\x89HDF";
    char start[sizeof signature] = "";
    FILE *file = fopen(file_path, "rbe");
    if (file == NULL) {
        return false;
    }
    const bool is_read = fread(start, strlen(signature), 1, file) == 1;
    fclose(file);
    return is_read && strcmp(start, signature) == 0;
}

static bool read_file_or_folder(Measurements *measurements, const char *file_path, Error *error)
{
    struct stat status;
    if (stat(file_path, &status) != 0 || access(file_path, R_OK) != 0) {
        return FAIL(error, "%s: cannot open it: %s; expected " HRTF_NAMES ", " HRTF_FORMATS,
                    file_path, strerror(errno));
    }
    if (S_ISDIR(status.st_mode)) {
        return folder_read(measurements, file_path, error);
    }
    /* libmysofa would wait for ever on a pipe, and it treats "-" as standard input. */
    if (!S_ISREG(status.st_mode) || strcmp(file_path, "-") == 0) {
        return FAIL(error, "%s: not a regular file; expected " HRTF_FORMATS, file_path);
    }
    if (text_has_ending(file_path, ".sofa") || starts_as_hdf5(file_path)) {
        return sofa_process_parse(measurements, file_path, error) ||
               FAIL_AT(error, "%s", file_path);
    }
    if (!ssr_file_read(measurements, file_path, error)) {
        error_append(error, " (and it is not a SOFA file)");
        return false;
    }
    return true;
}

bool measurements_load(Measurements *measurements, const char *name, ModelSetup model, Error *error)
{
    *measurements = (Measurements){0};
    const Model *named = model_named(name);
    if (named != NULL) {
        const bool is_made = named->make(measurements, model, error);
        measurements->is_model = true;
        measurements->format = named->format;
        return is_made || FAIL_AT(error, "%s", name);
    }
    const char *file_path = hrtf_is_built_in(name) ? find_kemar() : name;
    return read_file_or_folder(measurements, file_path, error) &&
           (measurements_examine(measurements, error) || FAIL_AT(error, "%s", file_path));
}
