/* Designs the filters for crosstalk cancellation (transaural playback). At each frequency they are
 * the regularised inverse of the four paths from a pair of loudspeakers to the ears. */
#pragma once

#include "dsp/binaural/cancellers.h"
#include "hrtf/measurements.h"

/* Fills in the responses and the latency of a design whose `hrtf` and `pairs` are already set. The
 * HRTF set must have been made from `measurements`, and must be equalised. Call crosstalk_release()
 * whether it succeeds or not. */
bool crosstalk_design(CancellerDesign *design, const Measurements *measurements,
                      const EngineFormat *format, Error *error);
void crosstalk_release(CancellerDesign *design);
