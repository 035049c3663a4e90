/* The shares part of `recinto bench`, which measures the CPU load of some fixed scenes. */
#pragma once

#include "tools/cli/bench/options.h"

/* Prints the fraction of a core that each scene takes with each instruction set. The periods run
 * one after another, with no sleep between them. */
bool bench_shares(const BenchOptions *options, Error *error);

bool bench_shares_have_case(const BenchOptions *options);
