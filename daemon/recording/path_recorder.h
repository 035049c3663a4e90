/* Takes down a source's moves as they are heard. When that stops, a worker writes them to a new
 * file, which becomes the source's path. */
#pragma once

#include "config/params/address.h"
#include "daemon/network/replies.h"
#include "engine/control/session.h"

enum {
    MAX_PATH_RECORDINGS = 32
};

typedef struct {
    size_t source;
    char path[TEXT_SIZE];
    int descriptor;
    Requester requester;
    double start_seconds;
    Track *track;
    bool has_stopped;

    bool has_failed;
    Error error;
} PathRecording;

/* All zeros but for the first three has none. */
typedef struct {
    Session *session;
    Replies *replies;
    const char *folder;

    Worker *worker;
    PathRecording in_hand;
    PathRecording each[MAX_PATH_RECORDINGS]; /* the oldest first */
    size_t count;
} PathRecorder;

bool path_recorder_init(PathRecorder *recorder, Error *error);

/* Writes all that it has. Safe whatever path_recorder_init() gave. */
void path_recorder_release(PathRecorder *recorder);

/* Stops any recording of that source first. With no sender, it only checks. */
bool path_recorder_start(PathRecorder *recorder, Target target, const char *name,
                         const Peer *sender, Error *error);
void path_recorder_stop(PathRecorder *recorder, size_t source);

/* Whether a recording that has stopped has yet to become its source's path. */
bool path_recorder_is_writing(const PathRecorder *recorder);

/* Returns the seconds until it should be called again, unless its worker is done before. */
double path_recorder_tend(PathRecorder *recorder);
