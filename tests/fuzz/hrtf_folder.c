/* Fuzzes the reader of MIT's and PKU's HRIR folders. Each line of the input describes a file: its
 * file path, its size, and bytes that are repeated to fill it. A size of 0 makes a symbolic
 * link. */
#include <fcntl.h>
#include <ftw.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "hrtf/files/folder.h"
#include "tests/fuzz/support/hrtf_sets.h"

enum {
    LARGEST_FILE = 1 << 15,
    MAX_FILES = 32,
    MAX_OPEN_FOLDERS = 8,
};

/* Creates the folders of a file path, and returns the last one. It skips "..", so a file path never
 * leads upward. */
static int open_parent(char **file_path)
{
    int folder = open(fuzz_folder(), O_DIRECTORY | O_CLOEXEC);
    for (size_t depth = 0; strchr(*file_path, '/') != NULL; depth++) {
        const char *name = strsep(file_path, "/");
        if (strcmp(name, "..") != 0 && depth < MAX_OPEN_FOLDERS) {
            mkdirat(folder, name, S_IRWXU);
            const int inner = openat(folder, name, O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
            close(folder);
            folder = inner;
        }
    }
    return folder;
}

static void write_file(int folder, const char *name, size_t size, Input filling)
{
    static char content[LARGEST_FILE];
    size_t filled = smaller(filling.size, size);
    memcpy(content, filling.bytes, filled);
    for (; filled < size; filled *= 2) {
        memcpy(content + filled, content, smaller(filled, size - filled));
    }
    const int file = openat(folder, name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, S_IRUSR);
    if (file >= 0) {
        REQUIRE(write(file, content, size) == (ssize_t)size);
        close(file);
    }
}

/* The line's terminator counts as filling, so that the filling is never empty. */
static void make_file(char *line, const char *end)
{
    char *file_path = strsep(&line, " ");
    const size_t size = line != NULL ? strtoul(line, &line, 10) % LARGEST_FILE : 0;
    const int folder = open_parent(&file_path);
    if (size > 0) {
        line += line < end ? 1 : 0;
        write_file(folder, file_path, size, (Input){line, (size_t)(end - line) + 1});
    } else {
        (void)!symlinkat("nowhere", folder, file_path);
    }
    close(folder);
}

static int remove_entry(const char *file_path, const struct stat *status, int kind,
                        struct FTW *walk)
{
    (void)status;
    (void)kind;
    return walk->level > 0 ? remove(file_path) : 0;
}

bool fuzz(Input input)
{
    char *text = malloc(input.size + 1);
    REQUIRE(text != NULL);
    memcpy(text, input.bytes, input.size + 1);
    for (size_t at = 0, count = 0; at < input.size && count < MAX_FILES; count++) {
        char *end = memchr(text + at, '\n', input.size - at);
        end = end != NULL ? end : text + input.size;
        *end = '\0';
        make_file(text + at, end);
        at = (size_t)(end - text) + 1;
    }
    free(text);
    Measurements measurements = {0};
    Error error = {0};
    if (is_accepted(folder_read(&measurements, fuzz_folder(), &error), &error)) {
        fuzz_measurements(&measurements);
    }
    measurements_release(&measurements);
    REQUIRE(nftw(fuzz_folder(), remove_entry, MAX_OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS) == 0);
    return true;
}
