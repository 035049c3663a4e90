/* These helpers split and compare file paths. */
#pragma once

#include <stdbool.h>
#include <sys/stat.h>

/* A new file may be read and written by everyone whom the umask allows. */
#define NEW_FILE_MODE (S_IRUSR | S_IWUSR | S_IRGRP | S_IWGRP | S_IROTH | S_IWOTH)

/* Returns what follows the last slash, or the whole path if it has none. */
const char *file_name_of(const char *file_path);

/* Writes the folder that holds `file_path` to `folder`, which has room for TEXT_SIZE bytes. */
void folder_of(const char *file_path, char *folder);

/* Returns true if both paths exist and name the same file, perhaps through a link. */
bool files_are_same(const char *first, const char *second);
