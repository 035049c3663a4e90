/* Appends text to a file twice a second, on a worker thread. The writer therefore never waits for
 * the disk, and little is lost if the daemon is killed. */
#pragma once

#include <stdio.h>

#include "engine/control/worker.h"

/* A struct that is zeroed except for its worker is closed. */
typedef struct {
    Worker *worker;
    FILE *stream; /* Write the text to this stream. It is NULL while the appender is closed. */
    char *text;
    size_t size;
    size_t submitted_bytes;
    size_t max_mebibytes;
    double next_time;

    /* The job belongs to the worker while it is busy. */
    struct AppendJob {
        int descriptor;
        char *text;
        size_t size;
        int cause; /* This is the errno of a failure, or 0. */
    } job;
} TextAppender;

/* Takes ownership of the descriptor, whatever the result. The appender fails later at the first
 * line that would make the file larger than `max_mebibytes`. */
bool text_appender_open(TextAppender *appender, int descriptor, size_t max_mebibytes, Error *error);

/* Passes the new text to the worker, if that is due or `is_urgent` is true. After a failure, close
 * the appender. */
bool text_appender_poll(TextAppender *appender, bool is_urgent, Error *error);

/* Returns true if all the text has reached the file. */
bool text_appender_is_idle(const TextAppender *appender);

/* Waits until all the text has reached the file, or until writing fails. */
bool text_appender_finish(TextAppender *appender, Error *error);
void text_appender_close(TextAppender *appender);
