/* Makes one scene like another, by setting only what differs: the rest is not disturbed. */
#pragma once

#include "config/scene/scene.h"

#define SCENE_ENDING ".yaml"
#define OTHER_SCENE_ENDING ".yml"

typedef enum {
    /* While it plays. These three never unmute the master, so that a panic holds; they keep the
     * place in the cue list, and in any file that plays in both scenes. */
    RECALL_SCENE,
    RECALL_CUE,    /* leaves the house as it is: its rig, its master and its headphones */
    RECALL_RELOAD, /* also ends every glide, and has the rig's and the reverb's files read again */
    /* Before the first sample: everything. */
    RECALL_RESTORE,
} RecallKind;

/* `wanted` has as many sources. Its venue is given the context's origin. */
void scene_recall(Scene *scene, Scene *wanted, RecallKind kind, const Context *context);

/* Adds SCENE_ENDING to a name that has no ending of YAML. `name` has TEXT_SIZE. */
bool recall_complete_name(char *name, Error *error);

/* Replaces such a name with the absolute path of its file. */
bool recall_find_file(char *name, const Context *context, Error *error);

/* The scene that a file makes of this one: what the file does not name stays as it is. Release with
 * free(). NULL on failure. */
Scene *recall_load(const Scene *scene, const char *file_path, Error *error);
