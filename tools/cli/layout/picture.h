#pragma once

#include "config/scene/scene.h"

/* An SVG of the rig from three sides, and of its coverage under `vbap` and `ambisonic`. */
bool picture_write(const char *file_path, const Scene *scene, const Layout *layout,
                   const DecoderChoice *decoder, Error *error);
