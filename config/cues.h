/* A show's list of cues. A cue is a part of the show's tree, which is applied when it is run. */
#pragma once

#include "config/rehearsal.h"
#include "config/show.h"

enum {
    MAX_CUES = 1000
};

/* It points into the file. */
typedef struct {
    yaml_node_t *node;
    const char *name;     /* empty for none */
    const char *recalled; /* the name of a scene; NULL for none */
    double seconds;
} Cue;

struct CueList {
    ShowFile file;
    const yaml_node_t *list;
    size_t count;
    Cue cues[];
};

/* Takes the open file, whatever the result. `*list` is NULL if the show has no cues. */
bool cue_list_take(CueList **list, ShowFile *file, Error *error);
void cue_list_destroy(CueList *list);

/* Runs all the scene's cues in turn on a copy of it, so that a mistake in the last shows before the
 * first is run. */
bool cue_list_rehearse(const Scene *scene, Rehearsal *rehearsal, Error *error);

/* Runs one of the scene's cues, counting from 1. On failure the scene may have changed in part. */
bool cue_run(Scene *scene, size_t number, Error *error);
