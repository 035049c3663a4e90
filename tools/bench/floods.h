/* Measures OSC throughput with floods of position messages: how fast they are handled, how much CPU
 * time they cost, and whether the last position is heard. */
#pragma once

#include "tools/bench/bare_receiver.h"

/* Runs all floods and prints a table of the results. */
bool floods_measure(const ReceiverProcess *daemon, Error *error);
