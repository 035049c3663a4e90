/* This is the shared check of the harnesses that read HRTF files. */
#pragma once

#include "hrtf/measurements.h"
#include "tests/fuzz/support/harness.h"

/* Prepares an HRTF set from the measurements that a reader has accepted. The set must be
 * playable. */
void fuzz_measurements(Measurements *measurements);
