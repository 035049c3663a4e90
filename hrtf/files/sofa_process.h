/* Parses a SOFA file in a process of its own, with limits on its time and memory. One wrong bit in
 * a file can keep libmysofa looping for hours, and nothing that it does may take the sound down.
 *
 * That process is this program started again. It is not a fork, which would make every page of
 * the audio thread fault at its next write. */
#pragma once

#include "base/error.h"
#include "hrtf/measurements.h"

/* As sofa_file_parse(), but it always returns. */
bool sofa_process_parse(Measurements *measurements, const char *file_path, Error *error);

/* The first call in main(). In a process that sofa_process_parse() started, it does the parsing
 * and exits; in any other it does nothing. */
void sofa_process_take_over(int count, char **arguments);
