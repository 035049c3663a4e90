#include "hrtf/files/sofa_process.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/os/pages.h"
#include "base/os/process.h"
#include "hrtf/files/sofa_file.h"

/* The parsing process is started with this name as argv[0], and recognises its role by it. */
#define PROCESS_NAME "recinto-sofa-parser"

enum {
    /* The parser gets this much processor time, plus one second for each MiB of the file. The KEMAR
     * file has 1 MiB and takes 0.06 s. */
    MIN_SECONDS = 3,
    /* libmysofa reads no array of more than 256 MiB. */
    MAX_MEBIBYTES = 1536,
};

/* The parser sends this through the pipe first. The Measurement structs follow, and then all the
 * samples. */
typedef struct {
    bool is_parsed;
    Error error;
    size_t count;
    size_t response_frames;
    double sample_rate;
} Header;

static size_t sample_bytes(const Measurements *measurements)
{
    return measurements->count * EAR_COUNT * measurements->response_frames * sizeof(float);
}

/* ---- The parsing process ---- */

/* The results are ignored, because setrlimit() fails only if the limit is already lower. */
static void limit_resources(const char *file_path)
{
    struct stat file;
    const rlim_t file_mebibytes = stat(file_path, &file) == 0 ? (rlim_t)file.st_size / MEBIBYTE : 0;
    const rlim_t seconds = MIN_SECONDS + file_mebibytes;
    /* The limit adds to what is already mapped, because AddressSanitizer maps terabytes. */
    const rlim_t bytes = os_mapped_bytes() + (rlim_t)MAX_MEBIBYTES * MEBIBYTE;
    setrlimit(RLIMIT_CPU, &(struct rlimit){seconds, seconds});
    setrlimit(RLIMIT_AS, &(struct rlimit){bytes, bytes});
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
}

/* The writes are not checked, because the parent process sees a failure as a truncated reply. */
static void send_measurements(const Measurements *measurements, FILE *pipe)
{
    fwrite(measurements->all, sizeof(Measurement), measurements->count, pipe);
    fwrite(measurements->samples, sample_bytes(measurements), 1, pipe);
}

void sofa_process_run_if_child(int count, char **arguments)
{
    if (count != 2 || strcmp(arguments[0], PROCESS_NAME) != 0) {
        return;
    }
    const char *file_path = arguments[1];
    limit_resources(file_path);
    Measurements measurements = {0};
    Header header = {0};
    header.is_parsed = sofa_file_parse(&measurements, file_path, &header.error);
    header.count = measurements.count;
    header.response_frames = measurements.response_frames;
    header.sample_rate = measurements.sample_rate;
    fwrite(&header, sizeof header, 1, stdout);
    if (header.is_parsed) {
        send_measurements(&measurements, stdout);
    }
    _exit(fflush(stdout) == 0 ? EXIT_SUCCESS : EXIT_FAILURE);
}

/* ---- The parent process ---- */

static bool receive(int pipe, void *data, size_t size, Error *error)
{
    for (size_t done = 0; done < size;) {
        const ssize_t count = read(pipe, (char *)data + done, size - done);
        if (count > 0) {
            done += (size_t)count;
        } else if (count == 0 || errno != EINTR) {
            return FAIL(error, "it is damaged: libmysofa crashed on it, or did not finish in time");
        }
    }
    return true;
}

static bool receive_measurement(int pipe, Measurement *measurement, Error *error)
{
    Measurement sent = {0};
    const bool is_received = receive(pipe, &sent, sizeof sent, error);
    memcpy((void *)sent.responses, (void *)measurement->responses, sizeof sent.responses);
    *measurement = sent;
    return is_received;
}

static bool receive_measurements(int pipe, Measurements *measurements, Error *error)
{
    Header header;
    if (!receive(pipe, &header, sizeof header, error)) {
        return false;
    }
    if (!header.is_parsed) {
        return FAIL(error, "%.*s", ERROR_SIZE - 1, header.error.text);
    }
    bool is_received = measurements_allocate(measurements, header.count, header.response_frames,
                                             header.sample_rate, error);
    for (size_t i = 0; i < header.count && is_received; i++) {
        is_received = receive_measurement(pipe, &measurements->all[i], error);
    }
    measurements->format = "SOFA";
    return is_received && receive(pipe, measurements->samples, sample_bytes(measurements), error);
}

bool sofa_process_parse(Measurements *measurements, const char *file_path, Error *error)
{
    int ends[2];
    if (!os_pipe(ends)) {
        return FAIL(error, "cannot make a pipe to read it through: %s", strerror(errno));
    }
    pid_t process = 0;
    char name[] = PROCESS_NAME;
    char *const arguments[] = {name, (char *)file_path, NULL};
    const int cause = os_spawn_self(&process, arguments, ends[1]);
    close(ends[1]);
    const bool is_parsed =
        cause == 0 ? receive_measurements(ends[0], measurements, error)
                   : FAIL(error, "cannot start a process to read it: %s", strerror(cause));
    close(ends[0]);
    while (cause == 0 && waitpid(process, NULL, 0) < 0 && errno == EINTR) {
    }
    return is_parsed;
}
