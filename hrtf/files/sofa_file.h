/* Parses a SOFA file with libmysofa, in the calling process. Others use sofa_process.h. */
#pragma once

#include "base/error.h"
#include "hrtf/measurements.h"

/* On a damaged file this may never return. `path` is a regular file's, and not "-".
 * measurements_release() is safe whatever the result. */
bool sofa_file_parse(Measurements *measurements, const char *file_path, Error *error);
