/* Parses a SOFA file in a child process, with limits on its time and memory. One wrong bit in a
 * file can keep libmysofa looping for hours, and nothing that libmysofa does may stop the audio.
 *
 * The child is a new run of this same program. It is not a fork, because after a fork the audio
 * thread would get a page fault at its next write to each page. */
#pragma once

#include "base/error.h"
#include "hrtf/measurements.h"

/* Works like sofa_file_parse(), but always returns. */
bool sofa_process_parse(Measurements *measurements, const char *file_path, Error *error);

/* Call this first in main(). In a process that sofa_process_parse() started, it parses the file and
 * exits. In any other process it does nothing. */
void sofa_process_run_if_child(int count, char **arguments);
