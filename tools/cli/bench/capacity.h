/* The capacity part of `recinto bench`, which finds how many sources can play in real time. */
#pragma once

#include "tools/cli/bench/options.h"

/* Prints how many moving sources of each method the computer can render when the engine is woken
 * once per period. */
bool bench_capacity(const BenchOptions *options, Error *error);

bool bench_capacity_has_case(const BenchOptions *options);
