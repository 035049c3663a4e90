#include "base/os/files.h"

#include <fcntl.h>
#include <stdio.h>
#include <string.h>

bool os_rename_without_replacing(const char *from, const char *to)
{
    return renameat2(AT_FDCWD, from, AT_FDCWD, to, RENAME_NOREPLACE) == 0;
}

bool os_entry_is_folder(const struct dirent *entry)
{
    return entry->d_type == DT_DIR;
}

int os_compare_file_names(const char *first, const char *second)
{
    return strverscmp(first, second);
}
