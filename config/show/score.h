/* A score is text: one `SECONDS /address ARG...` a line, with # comments, in any order of time. */
#pragma once

#include "config/show/dry_run.h"

#define SCORE_ENDING ".score"

enum {
    MAX_SCORE_MEBIBYTES = 64
};

typedef struct Score Score;

/* Keeps `path`, and so does a scene that it is played on. NULL on failure. */
Score *score_read(const char *file_path, Error *error);
void score_destroy(Score *score);

/* Plays it on a copy of the scene, so that a mistake in its last line shows before its first is
 * played. What it needs is added to `needs` in its rehearsal. */
bool score_dry_run(Score *score, const Scene *scene, const Capacity *capacity, Error *error);

/* The time of its last line; 0 if `score` is NULL. */
double score_seconds(const Score *score);

/* What the score will call for, so that it can be there from the start. */
const DryRun *score_dry_run_result(const Score *score);

/* The time of the next line to play; infinity at the end, or if `score` is NULL. */
double score_next_seconds(const Score *score);

/* Plays the next line, and moves on even if that fails. */
bool score_play_next(Score *score, Scene *scene, Error *error);
