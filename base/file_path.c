#include "base/file_path.h"

#include <libgen.h>
#include <sys/stat.h>

#include "base/bounds.h"
#include "base/text.h"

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
