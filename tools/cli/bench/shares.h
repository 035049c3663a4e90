#pragma once

#include "tools/cli/bench/options.h"

/* Prints the share of a core that some scenes take, run back to back, for each instruction set. */
bool bench_shares(const BenchOptions *options, Error *error);

bool bench_shares_have_case(const BenchOptions *options);
