/* Recalls a scene. It sets only the parameters that differ between the current scene and the wanted
 * scene, so that the others are not disturbed. */
#pragma once

#include "config/scene/scene.h"

#define SCENE_ENDING ".yaml"
#define OTHER_SCENE_ENDING ".yml"

typedef enum {
    /* The first three kinds are used while sound is playing. They never unmute the master, so that
     * a panic stays in force. They keep the position in the cue list, and in any file that plays in
     * both scenes. */
    RECALL_SCENE,
    /* Keeps the venue's settings: the rig, the master and the headphones. */
    RECALL_CUE,
    /* Also ends every glide, and makes the engine read the rig's and the reverb's files again. */
    RECALL_RELOAD,
    /* Restores everything. This kind is used before the first sample. */
    RECALL_RESTORE,
} RecallKind;

/* `wanted` must have as many sources as `scene`. If its venue is put in the scene, that venue is
 * given the context's origin. */
void scene_recall(Scene *scene, Scene *wanted, RecallKind kind, const MessageContext *context);

/* Appends SCENE_ENDING to a name that has no YAML file extension. `name` holds TEXT_SIZE bytes. */
bool recall_complete_name(char *name, Error *error);

/* Completes a scene's name, and then replaces it with the absolute path of the scene's file. */
bool recall_find_file(char *name, const MessageContext *context, Error *error);

/* Returns a copy of `scene` with the file applied to it, or NULL on failure. Parameters that the
 * file does not name keep their values. Release the copy with free(). */
Scene *recall_load(const Scene *scene, const char *file_path, Error *error);
