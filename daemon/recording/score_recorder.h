/* /score/record: takes a transcript to a file. */
#pragma once

#include "daemon/network/replies.h"
#include "daemon/recording/text_appender.h"
#include "daemon/recording/transcript.h"

typedef struct {
    Session *session;
    Replies *replies;
    const char *folder;

    bool is_open; /* it stays so for a moment after it has been stopped */
    Transcript transcript;
    TextAppender file;
    Requester requester;
    char file_path[TEXT_SIZE];
} ScoreRecorder;

/* The first three must be filled in, and the rest zeros. */
bool score_recorder_init(ScoreRecorder *recorder, Error *error);

/* Finishes the file. Safe whatever score_recorder_init() gave. */
void score_recorder_release(ScoreRecorder *recorder);

/* The score will make the same sound from `opening`. It ends any that is being recorded. With no
 * sender, it only checks. */
bool score_recorder_start(ScoreRecorder *recorder, const char *name, const Scene *initial_scene,
                          const Peer *sender, Error *error);
void score_recorder_stop(ScoreRecorder *recorder);

bool score_recorder_is_on(const ScoreRecorder *recorder);

/* If it has been stopped, waits the moment until its file is whole. */
void score_recorder_finish(ScoreRecorder *recorder);

/* Returns the seconds until it should be called again. */
double score_recorder_poll(ScoreRecorder *recorder);
