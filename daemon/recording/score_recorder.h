/* Records control messages as a score, for /score/record. It writes a transcript to a file. */
#pragma once

#include "daemon/network/replies.h"
#include "daemon/recording/text_appender.h"
#include "daemon/recording/transcript.h"

typedef struct {
    Session *session;
    Replies *replies;
    const char *folder;

    bool is_open; /* This stays true for a moment after the recording has stopped. */
    Transcript transcript;
    TextAppender file;
    Requester requester;
    char file_path[TEXT_SIZE];
} ScoreRecorder;

/* Fill in the first three fields and zero the rest before this call. */
bool score_recorder_init(ScoreRecorder *recorder, Error *error);

/* Finishes the file. This is safe even if score_recorder_init() has failed. */
void score_recorder_release(ScoreRecorder *recorder);

/* Starts a score that reproduces the sound when it is played from `initial_scene`. It first ends
 * any score that is being recorded. If `sender` is NULL, it only checks the name. */
bool score_recorder_start(ScoreRecorder *recorder, const char *name, const Scene *initial_scene,
                          const Peer *sender, Error *error);
void score_recorder_stop(ScoreRecorder *recorder);

bool score_recorder_is_on(const ScoreRecorder *recorder);

/* If the recording has been stopped, this waits briefly until its file is complete. */
void score_recorder_finish(ScoreRecorder *recorder);

/* Returns the seconds until it should be called again. */
double score_recorder_poll(ScoreRecorder *recorder);
