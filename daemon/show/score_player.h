/* Plays a score, for /score/play. A worker reads the score and checks it with a dry run, and then
 * the score is given to the session. */
#pragma once

#include "daemon/network/replies.h"
#include "engine/control/session.h"

typedef struct {
    const char *file_path; /* This is NULL if there is no request. */
    Requester requester;
} ScoreRequest;

typedef struct {
    Session *session;
    Replies *replies;
    const char *folder;

    Worker *worker;
    ScoreRequest waiting;
    Score *playing; /* The player owns this score, unlike the score of --score. */
    /* Holds the file path of every score so far, because the scene keeps pointers to them for its
     * error messages. */
    char **file_paths;
    size_t file_path_count, file_path_capacity;

    /* The job belongs to the worker while it is busy. */
    struct ScoreJob {
        ScoreRequest request;
        Scene *scene; /* The dry run uses this copy of the scene. */
        Score *score;
        bool has_failed;
        Error error;
    } job;
    bool is_job_cancelled;
    CueList *retired_cues;
} ScorePlayer;

/* Fill in the first three fields and zero the rest before this call. */
bool score_player_init(ScorePlayer *player, Error *error);

/* Call this only after the session's workers have ended. It is safe even if score_player_init() has
 * failed. */
void score_player_release(ScorePlayer *player);

/* If `sender` is NULL, this only checks that the file exists. */
bool score_player_play(ScorePlayer *player, const char *name, const Peer *sender, Error *error);
void score_player_stop(ScorePlayer *player);

/* Destroys cues that the scene no longer has, as soon as no dry run is using them. */
void score_player_retire_cues(ScorePlayer *player, CueList *cues);

bool score_player_is_loading(const ScorePlayer *player);

/* A score that has finished loading starts at `earliest_frame`. */
void score_player_poll(ScorePlayer *player, uint64_t earliest_frame);
