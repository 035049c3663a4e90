#pragma once

#include "tools/cli/bench/options.h"

/* Prints how many moving sources of each method this machine holds, woken once a period. */
bool bench_capacity(const BenchOptions *options, Error *error);

bool bench_capacity_has_case(const BenchOptions *options);
