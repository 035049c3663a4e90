/* Reads SOFA (AES69) files of head-related impulse responses. */
#pragma once

#include "base/error.h"
#include "hrtf/measurements.h"

/* The name of the set that comes with libmysofa: MIT KEMAR (Gardner and Martin 1994). */
#define KEMAR_NAME "kemar"

/* `name` is KEMAR_NAME or a file's path. The error names the file. measurements_release() is safe
 * whatever the result. The program's main() must call sofa_process_take_over(). */
bool sofa_read(Measurements *measurements, const char *name, Error *error);
