/* /score/record: every setting, from whatever origin, as a line of a score. Each waits for the
 * audio thread's receipt, and so gets the time at which it was really heard. */
#pragma once

#include "config/settings.h"
#include "daemon/engine/session.h"
#include "daemon/replies.h"
#include "daemon/show/text_appender.h"

typedef struct {
    uint64_t serial; /* of its batch */
    double offset_frames;
    char *text;
} WaitingLine;

typedef struct {
    Session *session;
    Replies *replies;
    const char *folder;

    TextAppender file;
    bool is_open; /* it stays so for a moment after it has been stopped */
    bool is_out_of_memory;
    Witness witness;
    Requester requester;
    char path[TEXT_SIZE];
    char own_folder[TEXT_SIZE];

    uint64_t start_serial; /* 0 once its receipt has come */
    uint64_t start_frame;
    double last_frame; /* of a line, from the start */
    WaitingLine *lines;
    size_t line_count, line_capacity;
} ScoreRecorder;

/* The first three must be filled in, and the rest zeros. */
bool score_recorder_init(ScoreRecorder *recorder, Error *error);

/* Finishes the file. Safe whatever score_recorder_init() gave. */
void score_recorder_release(ScoreRecorder *recorder);

/* The score will make the same sound from `opening`. With no sender, it only checks. */
bool score_recorder_start(ScoreRecorder *recorder, const char *name, const Scene *opening,
                          const Peer *sender, Error *error);
void score_recorder_stop(ScoreRecorder *recorder);

bool score_recorder_is_on(const ScoreRecorder *recorder);

/* Returns the seconds until it should be called again. */
double score_recorder_tend(ScoreRecorder *recorder);
