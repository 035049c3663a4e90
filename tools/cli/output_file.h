/* A file that an option names. In `recinto room --svg show.yaml` the show has been taken for the
 * picture's name, and must be spared. */
#pragma once

#include "base/atomic_file.h"

typedef struct {
    const char *name;
    const char *extension; /* of the file's name */
    const char *signature; /* of all that `write` writes; under 64 bytes */
    StreamWriter *write;
} OutputKind;

/* As atomic_file_save(), but it replaces only a file that is empty, or has that kind's ending or
 * its beginning. */
bool output_file_save(const char *file_path, const OutputKind *kind, const void *data,
                      Error *error);
