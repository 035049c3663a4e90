/* /reload and SIGHUP. It is done at once, so that the messages after it are not undone by it. */
#pragma once

#include "config/show/setup.h"

/* Brings the scene back to what the show and the options now give, which replaces `*opening`. The
 * scene's old cues are left in `*old_cues`, for the caller to destroy. On failure nothing changes.
 */
bool reload_show(Scene *scene, const SceneOptions *options, Scene **initial_scene,
                 CueList **old_cues, Error *error);
