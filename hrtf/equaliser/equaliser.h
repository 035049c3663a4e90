/* Headphone equalisation: loads the FIR filters that correct a pair of headphones. */
#pragma once

#include "dsp/binaural/hrtf_set.h"
#include "dsp/convolution/correction.h"

/* Reads a filter for each ear. A file whose name ends in .txt is read as AutoEQ, and any other as a
 * mono or stereo impulse response. Pass a `sample_rate` of 0 only to check the file. An error names
 * the file. Call free() on each filter's `taps` whether it succeeds or not. */
bool equaliser_read(Fir firs[EAR_COUNT], const char *file_path, unsigned sample_rate, Error *error);
