/* From the command line to the scene that holds at the first sample. */
#pragma once

#include "config/show/command_line.h"
#include "config/show/score.h"

typedef struct {
    Scene *scene;
    Score *score;      /* may be NULL */
    Capacity capacity; /* of the cues and the score, so that it can be there from the start */
} Setup;

/* Applies the defaults, the show, --layout and --sources, and each --set, then loads the score.
 * Unless one of them gives a number of sources, there are at least `least_source_count`.
 * The options' strings must outlive the setup. setup_release() is safe whatever the result. */
bool setup_load(Setup *setup, const SceneOptions *options, size_t least_source_count, Error *error);
/* Whether its scene or its score names a file for a source to play. */
bool setup_has_files(const Setup *setup);
/* Whether its scene has the source of that number, from 1. */
bool setup_check_source(const Setup *setup, unsigned number, Error *error);
void setup_release(Setup *setup);

/* Plays the score's lines at time 0, which are part of the opening state. */
bool setup_play_initial_lines(const Setup *setup, Error *error);

/* Applies one --set, whose text must outlive the scene. */
bool setup_apply(Scene *scene, const char *setting, Error *error);
/* For a program that waits for the sound to die away: ends test noise and loops. */
void setup_end_endless_sound(const Setup *setup);
