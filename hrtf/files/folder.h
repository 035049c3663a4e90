/* Sets that have a file for each measurement: MIT's KEMAR (Gardner and Martin 1994), compact and
 * full, and PKU's near-field set. */
#pragma once

#include "hrtf/measurements.h"

/* The error names the folder, or the file in it. */
bool folder_read(Measurements *measurements, const char *folder, Error *error);
