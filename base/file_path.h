/* Small tools for the paths of files. */
#pragma once

#include <stdbool.h>

/* Writes the folder that holds `path` to `folder`, which has room for TEXT_SIZE bytes. */
void folder_of(const char *path, char *folder);

/* Returns true if both exist and are the same file, perhaps through a link. */
bool paths_are_one_file(const char *first, const char *second);
