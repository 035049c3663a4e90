#include "base/atomic_file.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/bounds.h"
#include "base/file_path.h"
#include "base/os/entropy.h"
#include "base/text.h"

static char path_to_remove[sizeof(((AtomicFile *)NULL)->temporary_path)];

static void remove_temporary_and_exit(int signal_number)
{
    unlink(path_to_remove);
    signal(signal_number, SIG_DFL);
    raise(signal_number);
}

void atomic_file_remove_on_signals(const AtomicFile *file)
{
    static const int fatal_signals[] = {SIGINT, SIGTERM, SIGHUP};
    text_copy(path_to_remove, sizeof path_to_remove, file->temporary_path);
    for (size_t i = 0; i < COUNT_OF(fatal_signals); i++) {
        struct sigaction old;
        if (sigaction(fatal_signals[i], NULL, &old) == 0 && old.sa_handler != SIG_IGN) {
            sigaction(fatal_signals[i],
                      &(struct sigaction){.sa_handler = remove_temporary_and_exit}, NULL);
        }
    }
    /* With SIGXFSZ ignored, reaching the limit on file size is a write error, like a full disk. */
    signal(SIGXFSZ, SIG_IGN);
}

/* This avoids mkstemp(), which makes a file that only its owner can read. To correct that mode we
 * would need the umask, which cannot be read safely while other threads run. */
static int open_temporary(AtomicFile *file)
{
    const unsigned six_digits = 0xFFFFFF;
    unsigned number = 0;
    if (!os_random_bytes(&number, sizeof number)) {
        return -1;
    }
    snprintf(file->temporary_path, sizeof file->temporary_path, "%s.%06x", file->file_path,
             number & six_digits);
    return open(file->temporary_path, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, NEW_FILE_MODE);
}

bool atomic_file_open(AtomicFile *file, const char *file_path, Error *error)
{
    struct stat old;
    const bool exists = stat(file_path, &old) == 0;
    if (exists && !S_ISREG(old.st_mode)) {
        return FAIL(error, "it exists, and is not a regular file");
    }
    /* If the path is a symbolic link, the file that it points to is replaced, and the link
     * stays. */
    if (exists && (access(file_path, W_OK) != 0 || realpath(file_path, file->file_path) == NULL)) {
        return FAIL(error, "cannot write it: %s", strerror(errno));
    }
    if (!exists && !text_copy(file->file_path, sizeof file->file_path, file_path)) {
        return FAIL(error, "the name is too long");
    }
    file->descriptor = open_temporary(file);
    if (file->descriptor < 0) {
        return FAIL(error, "cannot write it: %s", strerror(errno));
    }
    if (exists) {
        fchmod(file->descriptor, old.st_mode & (S_IRWXU | S_IRWXG | S_IRWXO));
    }
    return true;
}

static bool write_stream(int descriptor, StreamWriter *write, const void *data, Error *error)
{
    const int copy = fcntl(descriptor, F_DUPFD_CLOEXEC, 0);
    FILE *stream = copy >= 0 ? fdopen(copy, "w") : NULL;
    if (stream == NULL) {
        error_set(error, "cannot write it: %s", strerror(errno));
        close(copy);
        return false;
    }
    const bool is_written = write(stream, data, error);
    const bool has_failed = ferror(stream) != 0;
    if (fclose(stream) != 0 || has_failed) {
        return FAIL(error, "cannot write it: %s", strerror(errno));
    }
    return is_written;
}

bool atomic_file_write(AtomicFile *file, StreamWriter *write, const void *data, Error *error)
{
    if (!write_stream(file->descriptor, write, data, error)) {
        atomic_file_abandon(file);
        return false;
    }
    return atomic_file_commit(file, error);
}

bool atomic_file_commit(AtomicFile *file, Error *error)
{
    if (fsync(file->descriptor) != 0 || rename(file->temporary_path, file->file_path) != 0) {
        error_set(error, "cannot write it: %s", strerror(errno));
        atomic_file_abandon(file);
        return false;
    }
    close(file->descriptor);
    return true;
}

void atomic_file_abandon(AtomicFile *file)
{
    close(file->descriptor);
    unlink(file->temporary_path);
}

bool atomic_file_save(const char *file_path, StreamWriter *write, const void *data, Error *error)
{
    AtomicFile file;
    if (!atomic_file_open(&file, file_path, error)) {
        return FAIL_AT(error, "%s", file_path);
    }
    atomic_file_remove_on_signals(&file);
    return atomic_file_write(&file, write, data, error) || FAIL_AT(error, "%s", file_path);
}
