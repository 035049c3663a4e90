/* Reads and plays scores. A score is a text file of timed messages, each on a line of the form
 * `SECONDS /address ARG...`. The lines may be in any order of time, and # starts a comment. */
#pragma once

#include "config/show/dry_run.h"

#define SCORE_ENDING ".score"

enum {
    MAX_SCORE_MEBIBYTES = 64
};

typedef struct Score Score;

/* Returns NULL on failure. The score borrows `file_path`, and so does any scene that the score is
 * played on. */
Score *score_read(const char *file_path, Error *error);
void score_destroy(Score *score);

/* Plays the score on a copy of the scene, so that an error in the last line is found before the
 * first line is played. The capacity in the result is `capacity` plus what the score needs. */
bool score_dry_run(Score *score, const Scene *scene, const Capacity *capacity, Error *error);

/* Returns the time of the last line, or 0 if `score` is NULL. */
double score_seconds(const Score *score);

/* Returns what score_dry_run() found that the score needs, so that it can be allocated at the
 * start. */
const DryRun *score_dry_run_result(const Score *score);

/* Returns the time of the next line to play. It returns infinity at the end of the score, or if
 * `score` is NULL. */
double score_next_seconds(const Score *score);

/* Plays the next line. The score advances even if the line fails. */
bool score_play_next(Score *score, Scene *scene, Error *error);
