/* The command line of `recinto bench`. */
#pragma once

#include <string.h>

#include "base/text.h"
#include "config/show/workload.h"

enum {
    BENCH_SAMPLE_RATE = 48000,
    MAX_BENCH_SECONDS = 600,
};

typedef struct {
    Workload workload;
    unsigned period;
    unsigned source_count; /* for the shares */
    unsigned seconds;      /* likewise */
    const char *layout;    /* NULL for each case's own */
    const char *part;      /* NULL for all */
    const char *word;      /* only the cases with this in their names; NULL for all */
} BenchOptions;

static inline bool bench_wants_case(const BenchOptions *options, const char *name)
{
    return options->word == NULL || text_contains(name, options->word);
}
