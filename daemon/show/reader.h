/* /reload and /score/play: files that may be slow to read and to rehearse, so a worker does it. It
 * is one worker for both, since a score is rehearsed with the cues that a reload replaces. */
#pragma once

#include "daemon/engine/session.h"
#include "daemon/replies.h"

typedef struct {
    bool is_waiting;
    Requester requester;
    const char *path; /* of the score */
} ReadingWish;

typedef struct {
    Session *session;
    Replies *replies;
    const char *folder;
    const SceneOptions *options;
    Scene *opening; /* as the show and the options have it; owned */

    Worker *worker;
    ReadingWish reload, score;
    Score *playing; /* owned, unlike the one of --score */
    /* Of every score so far. The scene keeps them, to name in errors. */
    char **paths;
    size_t path_count, path_capacity;

    /* The worker's, while it is busy. */
    struct ReadingJob {
        ReadingWish wish;
        const SceneOptions *options;
        Scene *scene; /* to rehearse on */
        Setup result; /* a scene, or a score */
        bool has_failed;
        Error error;
    } job;
    bool is_job_cancelled;
} ShowReader;

/* The first five must be filled in, and the rest zeros. */
bool show_reader_start(ShowReader *reader, Error *error);

/* Waits for the worker. Safe whatever show_reader_start() gave, as is the next. */
void show_reader_stop(ShowReader *reader);

/* Only once the session's workers have ended. */
void show_reader_release(ShowReader *reader);

void show_reader_reload(ShowReader *reader, Requester requester);

/* With no sender, it only checks. */
bool show_reader_play(ShowReader *reader, const char *name, const Peer *sender, Error *error);
void show_reader_stop_score(ShowReader *reader);

bool show_reader_is_busy(const ShowReader *reader);

/* Takes the result from the worker, which is done. A score starts at `earliest_frame`. Returns who
 * asked for it. */
Requester show_reader_finish(ShowReader *reader, uint64_t earliest_frame);

/* Starts the worker, if it is idle and there is work for it. */
void show_reader_order(ShowReader *reader);
