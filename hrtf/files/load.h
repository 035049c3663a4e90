/* Gets a set of head-related impulse responses by its name, whatever it is kept as. */
#pragma once

#include "hrtf/models/models.h"

/* The set that comes with libmysofa: MIT KEMAR (Gardner and Martin 1994). */
#define KEMAR_NAME "kemar"
#define HRTF_NAMES KEMAR_NAME ", structural, sphere"
#define HRTF_FORMATS "a SOFA file, an SSR sound file, or a folder of MIT KEMAR or PKU files"

/* Whether it is one of HRTF_NAMES, in any case. */
bool hrtf_is_built_in(const char *name);

/* `name` is one of those or a path, and the error names it. measurements_release() is safe whatever
 * the result. The program's main() must call sofa_process_take_over(). */
bool measurements_load(Measurements *measurements, const char *name, ModelSetup model,
                       Error *error);
