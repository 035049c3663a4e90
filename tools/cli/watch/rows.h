/* Fills in the rows of the source table and the output table. */
#pragma once

#include "tools/cli/watch/table.h"

void rows_of_sources(Table *table, const MixSummary *summary);

/* The headphone outputs come at the end, if they are in use. */
void rows_of_outputs(Table *table, const MixSummary *summary);
