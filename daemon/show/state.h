/* Restores the --state file when the daemon starts. saver.h keeps the file up to date. */
#pragma once

#include "config/scene/scene.h"

/* Puts the state file's absolute path in `file_path`, which must hold TEXT_SIZE bytes. If the file
 * exists, the scene is restored from it. A file that cannot be read is renamed and logged. That is
 * not a failure, so the concert continues with the show's own settings. `show` may be NULL. */
bool state_restore(Scene *scene, const char *name, const char *show, char *file_path, Error *error);
