/* Wraps the calls for files and folders that POSIX lacks. */
#pragma once

#include <dirent.h>
#include <stdbool.h>

/* Works like rename(), but fails if `to` exists. On failure it returns false and sets errno. */
bool os_rename_without_replacing(const char *from, const char *to);

/* Returns true if the entry is known to be a folder. It does not look at the disk. */
bool os_entry_is_folder(const struct dirent *entry);

/* Works like strcmp(), but compares runs of digits as numbers, so "act 2" comes before "act 10". */
int os_compare_file_names(const char *first, const char *second);
