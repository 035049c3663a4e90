/* Loads a set of head-related impulse responses (HRIRs) by its name or file path, from any
 * supported format or from a built-in model. */
#pragma once

#include "hrtf/models/models.h"

/* This names the set that comes with libmysofa, which is MIT KEMAR (Gardner and Martin 1994). */
#define KEMAR_NAME "kemar"
#define HRTF_NAMES KEMAR_NAME ", structural, sphere"
#define HRTF_FORMATS "a SOFA file, an SSR sound file, or a folder of MIT KEMAR or PKU files"

/* Returns true if `name` is one of HRTF_NAMES, in upper or lower case. */
bool hrtf_is_built_in(const char *name);

/* `name` is one of HRTF_NAMES or a file path. An error names the model or the file. Call
 * measurements_release() whether it succeeds or not. The program's main() must call
 * sofa_process_run_if_child(). */
bool measurements_load(Measurements *measurements, const char *name, ModelSetup model,
                       Error *error);
