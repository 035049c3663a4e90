#include "base/file_path.h"

#include <libgen.h>
#include <string.h>

#include "base/bounds.h"
#include "base/text.h"

const char *file_name_of(const char *file_path)
{
    const char *slash = strrchr(file_path, '/');
    return slash != NULL ? slash + 1 : file_path;
}

void folder_of(const char *file_path, char *folder)
{
    char copy[TEXT_SIZE];
    text_copy(copy, sizeof copy, file_path);
    text_copy(folder, TEXT_SIZE, dirname(copy));
}

bool files_are_same(const char *first, const char *second)
{
    struct stat a;
    struct stat b;
    return stat(first, &a) == 0 && stat(second, &b) == 0 && a.st_dev == b.st_dev &&
           a.st_ino == b.st_ino;
}
