#include "tools/command/new_file.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/bounds.h"
#include "base/text.h"

/* Not in the NewFile, because the signal handler has to reach it. */
static char draft_path[PATH_MAX + sizeof ".XXXXXX"];

static void remove_draft_and_die(int signal_number)
{
    unlink(draft_path);
    signal(signal_number, SIG_DFL);
    raise(signal_number);
}

static void remove_draft_on_signals(void)
{
    static const int fatal_signals[] = {SIGINT, SIGTERM, SIGHUP};
    for (size_t i = 0; i < COUNT_OF(fatal_signals); i++) {
        if (signal(fatal_signals[i], remove_draft_and_die) == SIG_IGN) {
            signal(fatal_signals[i], SIG_IGN);
        }
    }
    /* A limit on file size is then an error like a full disk. */
    signal(SIGXFSZ, SIG_IGN);
}

static mode_t usual_mode(void)
{
    const mode_t mask = umask(0);
    umask(mask);
    return DEFFILEMODE & ~mask;
}

bool new_file_open(NewFile *file, const char *path, Error *error)
{
    struct stat old;
    const bool exists = stat(path, &old) == 0;
    if (exists && !S_ISREG(old.st_mode)) {
        return FAIL(error, "it exists, and is not a regular file");
    }
    /* Of a link, it is the file behind it that is replaced. */
    if (exists && (access(path, W_OK) != 0 || realpath(path, file->path) == NULL)) {
        return FAIL(error, "cannot write it: %s", strerror(errno));
    }
    if (!exists && !text_copy(file->path, sizeof file->path, path)) {
        return FAIL(error, "the name is too long");
    }
    snprintf(draft_path, sizeof draft_path, "%s.XXXXXX", file->path);
    remove_draft_on_signals();
    file->descriptor = mkostemp(draft_path, O_CLOEXEC);
    if (file->descriptor < 0) {
        return FAIL(error, "cannot write it: %s", strerror(errno));
    }
    fchmod(file->descriptor, exists ? old.st_mode & ACCESSPERMS : usual_mode());
    return true;
}

bool new_file_commit(NewFile *file, Error *error)
{
    if (fsync(file->descriptor) != 0 || rename(draft_path, file->path) != 0) {
        error_set(error, "cannot write it: %s", strerror(errno));
        new_file_abandon(file);
        return false;
    }
    close(file->descriptor);
    return true;
}

void new_file_abandon(NewFile *file)
{
    close(file->descriptor);
    unlink(draft_path);
}
