/* Draws a loudspeaker layout for `recinto layout --svg`. */
#pragma once

#include "config/scene/scene.h"

/* Writes an SVG picture of the rig from three sides, and of its coverage with the methods `vbap`
 * and `ambisonic`. */
bool picture_write(const char *file_path, const Scene *scene, const Layout *layout,
                   const DecoderChoice *decoder, Error *error);
