/* Reads a text file and detects its encoding. All text files are read through this function. */
#pragma once

#include <stddef.h>

#include "base/error.h"

/* Reads UTF-8, UTF-16, UTF-32 or Windows-1252, with or without a byte-order mark and with any kind
 * of line end. Returns UTF-8 with '\n' line ends, which the caller frees, or NULL with an error
 * that names the file. It logs a warning if the file is empty, as it may be after a failed save. */
char *text_file_read(const char *file_path, size_t max_mebibytes, Error *error);
