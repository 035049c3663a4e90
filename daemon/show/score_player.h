/* /score/play: a worker reads and rehearses the score, and then the session is given it. */
#pragma once

#include "daemon/network/replies.h"
#include "engine/control/session.h"

typedef struct {
    const char *file_path; /* NULL for no wish */
    Requester requester;
} ScoreRequest;

typedef struct {
    Session *session;
    Replies *replies;
    const char *folder;

    Worker *worker;
    ScoreRequest waiting;
    Score *playing; /* owned, unlike the one of --score */
    /* Of every score so far. The scene keeps them, to name in errors. */
    char **file_paths;
    size_t file_path_count, file_path_capacity;

    /* The worker's, while it is busy. */
    struct ScoreJob {
        ScoreRequest request;
        Scene *scene; /* to rehearse on */
        Score *score;
        bool has_failed;
        Error error;
    } job;
    bool is_job_cancelled;
    CueList *retired_cues;
} ScorePlayer;

/* The first three must be filled in, and the rest zeros. */
bool score_player_init(ScorePlayer *player, Error *error);

/* Only once the session's workers have ended. Safe whatever score_player_init() gave. */
void score_player_release(ScorePlayer *player);

/* With no sender, it only checks. */
bool score_player_play(ScorePlayer *player, const char *name, const Peer *sender, Error *error);
void score_player_stop(ScorePlayer *player);

/* Destroys cues that the scene no longer has, once no score is being rehearsed with them. */
void score_player_retire_cues(ScorePlayer *player, CueList *cues);

bool score_player_is_loading(const ScorePlayer *player);

/* A score that has been read starts at `earliest_frame`. */
void score_player_poll(ScorePlayer *player, uint64_t earliest_frame);
