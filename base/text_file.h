/* The one way a text file comes in, however it was saved. */
#pragma once

#include <stddef.h>

#include "base/error.h"

/* Reads UTF-8, UTF-16, UTF-32 or Windows-1252, with or without a byte-order mark and with any
 * kind of line end. Returns UTF-8 with '\n' line ends, for the caller to free, or NULL with an
 * error that names the file. An empty file, which a failed save leaves, is logged. */
char *text_file_read(const char *file_path, size_t max_mebibytes, Error *error);
