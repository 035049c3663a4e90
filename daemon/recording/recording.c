#include "daemon/recording/recording.h"

#include <unistd.h>

#include "base/log.h"
#include "base/os/clock.h"
#include "base/os/thread.h"
#include "base/text.h"
#include "daemon/recording/exclusive_file.h"

enum {
    /* The audio FIFO rounds its size up, so it can take up to twice this much. */
    MAX_FIFO_MEBIBYTES = 64
};

/* The disk may stall for this long. */
static const double fifo_seconds = 4;
static const double poll_seconds = 0.02;
/* If the daemon is killed, this much of the recording can be lost. */
static const double checkpoint_seconds = 0.5;

static bool write_until_over(Recording *recording)
{
    double next_checkpoint = 0;
    for (;;) {
        const bool is_finished = recording->capture.is_finished;
        if (!live_writer_drain(recording->writer, &recording->capture.fifo, &recording->error)) {
            return false;
        }
        if (is_finished) {
            return true;
        }
        if (clock_seconds(CLOCK_MONOTONIC) >= next_checkpoint) {
            next_checkpoint = clock_seconds(CLOCK_MONOTONIC) + checkpoint_seconds;
            live_writer_checkpoint(recording->writer);
        }
        clock_sleep(poll_seconds);
    }
}

static void *run(void *argument)
{
    Recording *recording = argument;
    os_thread_set_name(pthread_self(), "recinto-record");
    const bool is_written = write_until_over(recording);
    Error second_error;
    const bool is_closed =
        live_writer_close(recording->writer, is_written ? &recording->error : &second_error);
    recording->has_failed = !is_written || !is_closed;
    if (recording->has_failed) {
        error_prefix(&recording->error, "%s", recording->file_path);
        error_append(&recording->error, "; the recording has stopped");
    }
    recording->has_ended = true;
    return NULL;
}

static bool start_thread(Recording *recording, Error *error)
{
    const int cause = pthread_create(&recording->thread, NULL, run, recording);
    if (cause != 0) {
        live_writer_close(recording->writer, error);
    }
    return cause == 0 || FAIL(error, "cannot start a thread: %s", strerror(cause));
}

static bool start(Recording *recording, size_t channel_count, unsigned sample_rate, Error *error)
{
    const size_t max_frames = MAX_FIFO_MEBIBYTES * (MEBIBYTE / sizeof(float)) / channel_count;
    const size_t frames = smaller((size_t)(fifo_seconds * sample_rate), max_frames);
    if (!audio_fifo_allocate(&recording->capture.fifo, channel_count, frames)) {
        return FAIL(error, OUT_OF_MEMORY);
    }
    const char *file_path = recording->file_path;
    const int descriptor = exclusive_file_create(file_path, error);
    if (descriptor < 0) {
        return false;
    }
    recording->writer = live_writer_open(descriptor, file_path, channel_count, sample_rate, error);
    if (recording->writer == NULL || !start_thread(recording, error)) {
        unlink(file_path);
        return FAIL_AT(error, "%s", file_path);
    }
    return true;
}

Recording *recording_create(const char *file_path, size_t channel_count, unsigned sample_rate,
                            Error *error)
{
    Recording *recording = ALLOCATE(Recording, 1);
    if (recording == NULL) {
        error_set(error, OUT_OF_MEMORY);
        return NULL;
    }
    text_copy(recording->file_path, sizeof recording->file_path, file_path);
    if (!start(recording, channel_count, sample_rate, error)) {
        free(recording->capture.fifo.samples);
        free(recording);
        return NULL;
    }
    return recording;
}

void recording_destroy(Recording *recording)
{
    recording->capture.is_finished = true;
    pthread_join(recording->thread, NULL);
    if (recording->has_failed) {
        log_line("%s", recording->error.text);
    }
    free(recording->capture.fifo.samples);
    free(recording);
}
