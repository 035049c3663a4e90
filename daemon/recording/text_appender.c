#include "daemon/recording/text_appender.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/os/clock.h"

static const double interval_seconds = 0.5;

static bool open_stream(TextAppender *appender, Error *error)
{
    appender->text = NULL;
    appender->stream = open_memstream(&appender->text, &appender->size);
    return appender->stream != NULL || FAIL(error, OUT_OF_MEMORY);
}

bool text_appender_open(TextAppender *appender, int descriptor, size_t max_mebibytes, Error *error)
{
    *appender = (TextAppender){appender->worker, .max_mebibytes = max_mebibytes,
                               .job.descriptor = descriptor};
    if (!open_stream(appender, error)) {
        close(descriptor);
        return false;
    }
    return true;
}

/* If the write fails, all of its text is removed again, so that the file never ends in half a
 * line. */
static void append(void *data)
{
    struct AppendJob *job = data;
    const off_t old_size = lseek(job->descriptor, 0, SEEK_CUR);
    for (size_t done = 0; done < job->size && job->cause == 0;) {
        const ssize_t count = write(job->descriptor, job->text + done, job->size - done);
        job->cause = count < 0 ? errno : 0;
        done += count > 0 ? (size_t)count : 0;
    }
    if (job->cause != 0 && ftruncate(job->descriptor, old_size) != 0) {
        job->cause = errno;
    }
    free(job->text);
}

/* Returns the size in bytes of the whole lines that still fit in the file. */
static size_t fitting_size(const TextAppender *appender)
{
    const size_t room = appender->max_mebibytes * MEBIBYTE - appender->submitted_bytes;
    if (appender->size <= room) {
        return appender->size;
    }
    size_t size = room;
    while (size > 0 && appender->text[size - 1] != '\n') {
        size--;
    }
    return size;
}

static bool submit(TextAppender *appender, Error *error)
{
    const bool is_whole = fclose(appender->stream) == 0;
    appender->job.text = appender->text;
    appender->job.size = is_whole ? fitting_size(appender) : 0;
    const bool fits = appender->job.size == appender->size;
    appender->submitted_bytes += appender->job.size;
    worker_start(appender->worker, append, &appender->job);
    return open_stream(appender, error) && (is_whole || FAIL(error, OUT_OF_MEMORY)) &&
           (fits || FAIL(error, "it has the %zu MiB that it may have", appender->max_mebibytes));
}

static bool take_result(TextAppender *appender, Error *error)
{
    worker_finish(appender->worker);
    const int cause = appender->job.cause;
    return cause == 0 || FAIL(error, "cannot write it: %s", strerror(cause));
}

bool text_appender_poll(TextAppender *appender, bool is_urgent, Error *error)
{
    if (worker_is_done(appender->worker) && !take_result(appender, error)) {
        return false;
    }
    const double now = clock_seconds(CLOCK_MONOTONIC);
    if (worker_is_busy(appender->worker) || (now < appender->next_time && !is_urgent) ||
        ftell(appender->stream) == 0) {
        return true;
    }
    appender->next_time = now + interval_seconds;
    return submit(appender, error);
}

bool text_appender_is_idle(const TextAppender *appender)
{
    return !worker_is_busy(appender->worker) && ftell(appender->stream) == 0;
}

bool text_appender_finish(TextAppender *appender, Error *error)
{
    return (!worker_is_busy(appender->worker) || take_result(appender, error)) &&
           submit(appender, error) && take_result(appender, error);
}

void text_appender_close(TextAppender *appender)
{
    if (worker_is_busy(appender->worker)) {
        worker_finish(appender->worker);
    }
    if (appender->stream != NULL) {
        fclose(appender->stream);
        free(appender->text);
        appender->stream = NULL;
    }
    close(appender->job.descriptor);
}
