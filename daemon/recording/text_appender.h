/* Text that goes to the end of a file twice a second, by a worker, so that the writer never waits
 * for the disk and a kill costs little. */
#pragma once

#include <stdio.h>

#include "engine/control/worker.h"

/* All zeros but for the worker is closed. */
typedef struct {
    Worker *worker;
    FILE *stream; /* to write to; NULL while it is closed */
    char *text;
    size_t size;
    size_t submitted_bytes;
    size_t most_mebibytes;
    double next_time;

    /* The worker's, while it is busy. */
    struct AppendJob {
        int descriptor;
        char *text;
        size_t size;
        int cause; /* of a failure, as errno; 0 for none */
    } job;
} TextAppender;

/* Takes the descriptor, whatever the result. It fails at the first line that would make the file
 * too large. */
bool text_appender_open(TextAppender *appender, int descriptor, size_t most_mebibytes,
                        Error *error);

/* Passes on what has been written, if it is time or `hurries`. After a failure, close it. */
bool text_appender_poll(TextAppender *appender, bool is_urgent, Error *error);

/* Whether all that has been written is in the file. */
bool text_appender_is_idle(const TextAppender *appender);

/* Waits until it is, or has failed. */
bool text_appender_finish(TextAppender *appender, Error *error);
void text_appender_close(TextAppender *appender);
