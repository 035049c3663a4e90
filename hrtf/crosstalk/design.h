/* Designs crosstalk cancellers: at each frequency, the regularised inverse of the four paths from a
 * pair of loudspeakers to the ears. */
#pragma once

#include "dsp/binaural/cancellers.h"
#include "hrtf/measurements.h"

/* For a design that has its head and its pairs. The head was made of those measurements, and is
 * equalised. crosstalk_release() is safe whatever the result. */
bool crosstalk_design(CancellerDesign *design, const Measurements *measurements,
                      const Format *format, Error *error);
void crosstalk_release(CancellerDesign *design);
