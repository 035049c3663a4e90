/* Settings as the lines of a score, without their times. */
#pragma once

#include <stdio.h>

#include "config/params/settings.h"

typedef struct {
    FILE *stream;
    const char *folder; /* where the score will be; files inside it are named relative to it */
} ScoreOutput;

void score_write_setting(ScoreOutput output, Target target, const Value *value);

/* What makes the plan of `scene` from that of `before`, but for the trims of loudspeakers that are
 * the same ones in both. */
void score_write_rig_config(ScoreOutput output, const Scene *scene, const Scene *before);

/* What makes `scene` from `opening`. Each source's place and level are always there, so that the
 * score starts right when it is played again live. */
void score_write_initial_state(ScoreOutput output, const Scene *scene, const Scene *initial_scene);

/* The places of its paths and the angles of its spins. */
void score_write_progress(ScoreOutput output, const Scene *scene);
