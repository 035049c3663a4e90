/* The command line options of `recinto bench`. */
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
    unsigned source_count; /* Only the shares part uses this. */
    unsigned seconds;      /* Only the shares part uses this. */
    const char *layout;    /* If this is NULL, each case uses its own layout. */
    const char *part;      /* If this is NULL, all parts run. */
    /* Only the cases with this word in their names run. If it is NULL, all cases run. */
    const char *word;
} BenchOptions;

static inline bool bench_wants_case(const BenchOptions *options, const char *name)
{
    return options->word == NULL || text_contains(name, options->word);
}
