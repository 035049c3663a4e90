/* Small tools for the paths of files. */
#pragma once

#include <stdbool.h>

/* Writes the folder that holds `path` to `folder`, which has room for TEXT_SIZE bytes. */
void folder_of(const char *file_path, char *folder);

/* Returns true if both exist and are the same file, perhaps through a link. */
bool files_are_same(const char *first, const char *second);
