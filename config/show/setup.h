/* Builds the initial scene, which applies at the first sample, from the command line. */
#pragma once

#include "config/show/command_line.h"
#include "config/show/score.h"

typedef struct {
    Scene *scene;
    Score *score; /* This may be NULL. */
    /* This is what the cues and the score need, so that it can be allocated at the start. */
    Capacity capacity;
} ShowSetup;

/* Applies the defaults, the show, --layout, --sources and each --set, and then loads the score.
 * Unless one of these gives a number of sources, there are at least `min_source_count`. The
 * options' strings must outlive the setup. Call setup_release() whatever the result. */
bool setup_load(ShowSetup *setup, const SceneOptions *options, size_t min_source_count,
                Error *error);
/* Returns true if the scene or the score names a sound file for a source to play. */
bool setup_has_files(const ShowSetup *setup);
/* Checks that the scene has the source with the given number, which counts from 1. */
bool setup_check_source(const ShowSetup *setup, unsigned number, Error *error);
void setup_release(ShowSetup *setup);

/* Plays the score's lines at time 0, which are part of the initial scene. */
bool setup_play_initial_lines(const ShowSetup *setup, Error *error);

/* Applies one --set, whose text must outlive the scene. */
bool setup_apply(Scene *scene, const char *setting, Error *error);
/* Turns off test noise and loops. A program calls this before it waits for the sound to die
 * away. */
void setup_stop_endless_sound(const ShowSetup *setup);
