/* Saves an output file that an option names, without overwriting an unrelated file by mistake. For
 * example, in `recinto room --svg show.yaml` the show is read as the name of the picture, and must
 * not be replaced. */
#pragma once

#include "base/atomic_file.h"

typedef struct {
    const char *name;
    const char *extension; /* This is the usual ending of the file name. */
    /* Everything that `write` writes begins with this text, which is shorter than 64 bytes. */
    const char *signature;
    StreamWriter *write;
} OutputKind;

/* Works like atomic_file_save(), but replaces an existing file only if it is empty, has the kind's
 * extension, or begins with the kind's signature. */
bool output_file_save(const char *file_path, const OutputKind *kind, const void *data,
                      Error *error);
