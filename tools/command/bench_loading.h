#pragma once

#include "base/error.h"

/* Prints how long a dome of 128 loudspeakers with a seventh-order decoder takes to load. */
bool bench_loading(unsigned sample_rate, Error *error);
