/* These are the shared checks of the harnesses whose input reaches a scene. */
#pragma once

#include "config/scene/scene.h"
#include "tests/fuzz/support/harness.h"

/* Writes rig.csv, path.csv, ears.txt and saved.yaml to fuzz_folder(), so that the input can name
 * them. */
void scenes_write_files(void);

/* Requires that every number in the scene is finite, and that every text is UTF-8. */
void scene_require_valid(const Scene *scene);

/* Writes the scene as a show, reads it back and writes it again. The two texts must be equal. */
void scene_require_round_trip(const Scene *scene);
