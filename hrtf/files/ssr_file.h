/* The SoundScape Renderer's sets: one sound file, with a left and a right channel for each of the
 * even steps round the horizon, anticlockwise from the front. */
#pragma once

#include "hrtf/measurements.h"

/* The error names the file. */
bool ssr_file_read(Measurements *measurements, const char *file_path, Error *error);
