#pragma once

#include "base/error.h"

/* Prints how long a large dome, the default head and its cancellers take to load. */
bool bench_loading(unsigned sample_rate, Error *error);
