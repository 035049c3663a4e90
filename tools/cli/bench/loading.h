/* The loading part of `recinto bench`, which measures loading times. */
#pragma once

#include "base/error.h"

/* Prints how long it takes to load a large dome, the default HRTF set, and that set with its
 * crosstalk cancellers. */
bool bench_loading(unsigned sample_rate, Error *error);
