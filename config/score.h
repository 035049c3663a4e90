/* A score is text: one `SECONDS /address ARG...` a line, with # comments, in any order of time. */
#pragma once

#include "config/rehearsal.h"

typedef struct Score Score;

/* Reads the file and rehearses it on a copy of the scene, so that a mistake in its last line shows
 * before its first is played. Keeps `path`. NULL on failure. */
Score *score_load(const char *path, const Scene *scene, Error *error);
void score_destroy(Score *score);

/* What the score will call for, so that it can be there from the start. */
const Rehearsal *score_rehearsal(const Score *score);

/* The time of the next line to play; infinity at the end, or if `score` is NULL. */
double score_next_seconds(const Score *score);

/* Plays the next line, and moves on even if that fails. */
bool score_play_next(Score *score, Scene *scene, Error *error);
