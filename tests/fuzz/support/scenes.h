/* For the harnesses whose input reaches a scene. */
#pragma once

#include "config/scene/scene.h"
#include "tests/fuzz/support/harness.h"

/* Puts rig.csv, path.csv, ears.txt and saved.yaml in the folder, for the input to name. */
void scenes_write_files(void);

/* Every number in it is finite, and every text is UTF-8. */
void scene_require_valid(const Scene *scene);

/* Written as a show and read back, it is written the same again. */
void scene_require_round_trip(const Scene *scene);
