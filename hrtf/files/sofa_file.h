/* Parses a SOFA file with libmysofa, in the calling process. Other code should use
 * sofa_process.h. */
#pragma once

#include "base/error.h"
#include "hrtf/measurements.h"

/* On a damaged file this may never return. `file_path` must name a regular file, and must not be
 * "-". Call measurements_release() whether it succeeds or not. */
bool sofa_file_parse(Measurements *measurements, const char *file_path, Error *error);
