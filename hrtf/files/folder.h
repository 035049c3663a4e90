/* Reads HRIR sets that have one file for each measurement: MIT's compact and full KEMAR sets
 * (Gardner and Martin 1994), and PKU's near-field set. */
#pragma once

#include "hrtf/measurements.h"

/* An error names the folder, or the file in it that caused the error. */
bool folder_read(Measurements *measurements, const char *folder, Error *error);
