/* What the two tables say. */
#pragma once

#include "tools/cli/watch/table.h"

void rows_of_sources(Table *table, const MixSummary *summary);

/* With the phones at the end, if they are in use. */
void rows_of_outputs(Table *table, const MixSummary *summary);
