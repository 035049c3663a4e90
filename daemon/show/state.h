/* --state, at the start. saver.h keeps the file up to date. */
#pragma once

#include "config/scene/scene.h"

/* Finds the file's absolute path, of TEXT_SIZE, and if it exists puts the scene back as it has it.
 * A state that cannot be read is set aside and logged, and is no failure: the concert goes on with
 * the show. `show` may be NULL. */
bool state_restore(Scene *scene, const char *name, const char *show, char *file_path, Error *error);
