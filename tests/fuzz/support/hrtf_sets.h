#pragma once

#include "hrtf/measurements.h"
#include "tests/fuzz/support/harness.h"

/* Takes what a reader has accepted the rest of the way to a head, which must be playable. */
void fuzz_measurements(Measurements *measurements);
