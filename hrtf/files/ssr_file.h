/* Reads HRIRs or BRIRs in the format of the SoundScape Renderer (SSR). This is one sound file with
 * a left and a right channel for each direction. The directions are evenly spaced around the
 * horizon, anticlockwise from the front. */
#pragma once

#include "hrtf/measurements.h"

/* An error names the file. */
bool ssr_file_read(Measurements *measurements, const char *file_path, Error *error);
