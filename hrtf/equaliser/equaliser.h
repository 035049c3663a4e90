/* The filters that correct a pair of headphones. */
#pragma once

#include "dsp/binaural/hrtf_set.h"
#include "dsp/convolution/correction.h"

/* From an AutoEQ file if the name ends in .txt, and else from a mono or stereo impulse response. A
 * rate of 0 only checks it. The error names the file. Release each with free(fir->taps), whatever
 * the result. */
bool equaliser_read(Fir firs[EAR_COUNT], const char *file_path, unsigned sample_rate, Error *error);
