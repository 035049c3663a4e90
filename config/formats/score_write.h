/* Writes settings as the lines of a score, without their times. */
#pragma once

#include <stdio.h>

#include "config/params/settings.h"

typedef struct {
    FILE *stream;
    /* The score will be in this folder. Files inside the folder get relative names. */
    const char *folder;
} ScoreOutput;

void score_write_setting(ScoreOutput output, Target target, const Value *value);

/* Writes the settings that change the rig configuration of `before` into that of `scene`. It leaves
 * out the trims of loudspeakers that are the same in both scenes. */
void score_write_rig_config(ScoreOutput output, const Scene *scene, const Scene *before);

/* Writes the settings that change `initial_scene` into `scene`. It always writes each source's
 * position and gain, so that the score starts correctly when it is played again live. */
void score_write_initial_state(ScoreOutput output, const Scene *scene, const Scene *initial_scene);

/* Writes the values that advance by themselves: the progress of trajectories and the angles of
 * spins. */
void score_write_progress(ScoreOutput output, const Scene *scene);
