/* Floods of positions: how fast they are taken, at what cost, and whether the last is heard. */
#pragma once

#include "tools/bench/bare_receiver.h"

/* Prints a table. */
bool floods_measure(const Receiver *daemon, Error *error);
