/* Reads, checks and runs the cues of a show. */
#pragma once

#include "config/formats/show.h"
#include "config/scene/cue_list.h"
#include "config/show/dry_run.h"

/* Reads the cues, and takes ownership of the open file whatever the result. `*list` is NULL if the
 * show has no cues. */
bool cue_list_take(CueList **list, ShowFile *file, Error *error);
void cue_list_destroy(CueList *list);

/* Runs all the cues in order on a copy of the scene, so that an error in the last cue is found
 * before the first cue is run. */
bool cue_list_dry_run(const Scene *scene, DryRun *dry_run, Error *error);

/* Runs the cue with the given number, which counts from 1. After a failure, the scene may be partly
 * changed. */
bool cue_run(Scene *scene, size_t number, Error *error);
