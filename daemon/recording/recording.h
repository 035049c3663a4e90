/* One sound file being recorded, by a thread of its own, so that no other waits for its disk. */
#pragma once

#include <pthread.h>

#include "daemon/network/replies.h"
#include "engine/realtime/capture.h"
#include "soundfile/live_writer.h"

typedef struct {
    Capture capture;
    char file_path[TEXT_SIZE];
    pthread_t thread;

    /* The thread's, until it has ended: when the capture is over, or on a failure. */
    LiveWriter *writer;
    bool has_failed;
    Error error;
    atomic_bool has_ended;

    /* For the recorder. */
    CaptureBus bus;
    uint64_t first_frame; /* to within a period or so */
    Requester requester;
    bool is_stopped;
} Recording;

/* Makes the file, which must be new. NULL on failure; all errors name the file. */
Recording *recording_create(const char *file_path, size_t channel_count, unsigned sample_rate,
                            Error *error);

/* Only once the audio thread is done with the capture. Waits for the file to be finished, and
 * logs a failure that no one has cleared. */
void recording_destroy(Recording *recording);
