/* Writes one recording to a sound file. Each recording has its own thread, so that nothing else
 * waits for its disk. */
#pragma once

#include <pthread.h>

#include "daemon/network/replies.h"
#include "engine/realtime/capture.h"
#include "soundfile/live_writer.h"

typedef struct {
    Capture capture;
    char file_path[TEXT_SIZE];
    pthread_t thread;

    /* These three fields belong to the thread until it sets `has_ended`. It does so when the
     * capture is over, or on a failure. */
    LiveWriter *writer;
    bool has_failed;
    Error error;
    atomic_bool has_ended;

    /* The fields below belong to the recorder. */
    CaptureBus bus;
    uint64_t first_frame; /* This is accurate to about one period. */
    Requester requester;
    bool is_stopped;
} Recording;

/* Creates the file, which must not exist yet. Returns NULL on failure. An error about the file
 * includes its file path. */
Recording *recording_create(const char *file_path, size_t channel_count, unsigned sample_rate,
                            Error *error);

/* Call this only after the audio thread has finished with the capture. It waits until the file is
 * complete, and logs a failure if `has_failed` has not been cleared. */
void recording_destroy(Recording *recording);
