/* Takes down a source's moves as they are heard. When that stops, a worker writes them to a new
 * file, which becomes the source's path. */
#pragma once

#include "config/params/address.h"
#include "daemon/network/replies.h"
#include "engine/control/session.h"

enum {
    MAX_TRAJECTORY_RECORDINGS = 32
};

typedef struct {
    size_t source;
    char file_path[TEXT_SIZE];
    int descriptor;
    Requester requester;
    double start_seconds;
    Keyframes *keyframes;
    bool has_stopped;

    bool has_failed;
    Error error;
} TrajectoryRecording;

/* All zeros but for the first three has none. */
typedef struct {
    Session *session;
    Replies *replies;
    const char *folder;

    Worker *worker;
    TrajectoryRecording current;
    TrajectoryRecording each[MAX_TRAJECTORY_RECORDINGS]; /* the oldest first */
    size_t count;
} TrajectoryRecorder;

bool trajectory_recorder_init(TrajectoryRecorder *recorder, Error *error);

/* Writes all that it has. Safe whatever trajectory_recorder_init() gave. */
void trajectory_recorder_release(TrajectoryRecorder *recorder);

/* Stops any recording of that source first. With no sender, it only checks. */
bool trajectory_recorder_start(TrajectoryRecorder *recorder, Target target, const char *name,
                               const Peer *sender, Error *error);
void trajectory_recorder_stop(TrajectoryRecorder *recorder, size_t source);

/* Whether a recording that has stopped has yet to become its source's path. */
bool trajectory_recorder_is_writing(const TrajectoryRecorder *recorder);

/* Returns the seconds until it should be called again, unless its worker is done before. */
double trajectory_recorder_poll(TrajectoryRecorder *recorder);
