/* Records a source's movement, as it is heard, as keyframes. When the recording stops, a worker
 * writes the keyframes to a new file, which becomes the source's trajectory. */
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

/* To initialise this struct, fill in the first three fields and zero the rest. */
typedef struct {
    Session *session;
    Replies *replies;
    const char *folder;

    Worker *worker;
    TrajectoryRecording current;
    TrajectoryRecording each[MAX_TRAJECTORY_RECORDINGS]; /* The oldest recording comes first. */
    size_t count;
} TrajectoryRecorder;

bool trajectory_recorder_init(TrajectoryRecorder *recorder, Error *error);

/* Writes all recordings to their files. This is safe even if trajectory_recorder_init() has
 * failed. */
void trajectory_recorder_release(TrajectoryRecorder *recorder);

/* Stops any earlier recording of the same source. If `sender` is NULL, it only checks the
 * request. */
bool trajectory_recorder_start(TrajectoryRecorder *recorder, Target target, const char *name,
                               const Peer *sender, Error *error);
void trajectory_recorder_stop(TrajectoryRecorder *recorder, size_t source);

/* Returns true if a stopped recording has not become its source's trajectory yet. */
bool trajectory_recorder_is_writing(const TrajectoryRecorder *recorder);

/* Returns the seconds until it should be called again. Call it sooner if its worker finishes. */
double trajectory_recorder_poll(TrajectoryRecorder *recorder);
