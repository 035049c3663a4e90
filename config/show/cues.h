/* Reads, checks and runs the cues of a show. */
#pragma once

#include "config/formats/show.h"
#include "config/scene/cue_list.h"
#include "config/show/dry_run.h"

/* Takes the open file, whatever the result. `*list` is NULL if the show has no cues. */
bool cue_list_take(CueList **list, ShowFile *file, Error *error);
void cue_list_destroy(CueList *list);

/* Runs all the scene's cues in turn on a copy of it, so that a mistake in the last shows before the
 * first is run. */
bool cue_list_dry_run(const Scene *scene, DryRun *dry_run, Error *error);

/* Runs one of the scene's cues, counting from 1. On failure the scene may have changed in part. */
bool cue_run(Scene *scene, size_t number, Error *error);
