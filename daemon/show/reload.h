/* Reloads the show, for /reload and SIGHUP. The reload is synchronous, so that it cannot undo the
 * messages that follow it. */
#pragma once

#include "config/show/setup.h"

/* Resets the scene to what the show and the options now define, which also replaces
 * `*initial_scene`. The scene's old cues are returned in `*old_cues`, and the caller must destroy
 * them. On failure nothing changes. */
bool reload_show(Scene *scene, const SceneOptions *options, Scene **initial_scene,
                 CueList **old_cues, Error *error);
