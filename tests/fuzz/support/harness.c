#include "tests/fuzz/support/harness.h"

#include <fcntl.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/time.h>
#include <unistd.h>

#include "hrtf/files/sofa_process.h"

enum {
    /* This counts processor time. libFuzzer's own limit uses the wall clock, and the machine may be
     * busy. With the sanitisers and the coverage counters, this equals about one second of the real
     * program. */
    SLOWEST_SECONDS = 10
};

static char folder[TEXT_SIZE / 2];
/* This is a copy of stderr. libFuzzer is told to close the original, to hide the product's
 * warnings. */
static int standard_error = STDERR_FILENO;

void fuzz_fail(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vdprintf(standard_error, format, arguments);
    va_end(arguments);
    dprintf(standard_error, "\n");
    abort();
}

const char *fuzz_folder(void)
{
    return folder;
}

void fuzz_write_file(const char *name, Input content, char file_path[TEXT_SIZE])
{
    snprintf(file_path, TEXT_SIZE, "%s/%s", folder, name);
    const int file = open(file_path, O_WRONLY | O_CREAT | O_CLOEXEC, S_IRUSR | S_IWUSR);
    REQUIRE(file >= 0);
    /* Truncate after writing, because ext4 flushes a file to disk if it is emptied and written
     * again. */
    REQUIRE(write(file, content.bytes, content.size) == (ssize_t)content.size);
    REQUIRE(ftruncate(file, (off_t)content.size) == 0);
    close(file);
}

static void fail_as_too_slow(int signal_number)
{
    (void)signal_number;
    static const char message[] = "this input takes too long\n";
    (void)!write(standard_error, message, sizeof message - 1);
    abort();
}

/* On SIGUSR1, libFuzzer finishes the current input and prints its totals. */
static void end_run(int signal_number)
{
    (void)signal_number;
    raise(SIGUSR1);
}

int LLVMFuzzerInitialize(const int *count, char ***arguments)
{
    sofa_process_run_if_child(*count, *arguments);
    standard_error = dup(STDERR_FILENO);
    const char *parent = getenv("TMPDIR");
    snprintf(folder, sizeof folder, "%s/recinto-fuzz-XXXXXX", parent != NULL ? parent : P_tmpdir);
    REQUIRE(mkdtemp(folder) != NULL);
    signal(SIGVTALRM, fail_as_too_slow);
    signal(SIGXCPU, end_run);
    return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *bytes = calloc(size + 1, 1);
    REQUIRE(bytes != NULL);
    memcpy(bytes, data, size);
    setitimer(ITIMER_VIRTUAL, &(struct itimerval){.it_value.tv_sec = SLOWEST_SECONDS}, NULL);
    const bool is_ours = fuzz((Input){bytes, size});
    setitimer(ITIMER_VIRTUAL, &(struct itimerval){0}, NULL);
    free(bytes);
    return is_ours ? 0 : -1;
}
