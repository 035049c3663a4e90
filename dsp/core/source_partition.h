/* The sources that one thread looks after, from their motion to their methods, so that their data
 * stays in one core's cache. They are dealt out in short runs: in turn, so that the threads have
 * equal work whichever of them are in use, and in runs, so that few cache lines are shared. */
#pragma once

#include "base/thread_pool.h"

enum {
    LEAST_RUNS = 8,
    /* Sixteen sources have a cache line of floats. */
    MAX_RUN_BITS = 4,
};

/* It numbers its own sources from 0. */
typedef struct {
    size_t count;
    size_t first;      /* among all */
    size_t gap;        /* from the end of a run to the start of the next */
    unsigned run_bits; /* a run has two to the power of this */
} SourcePartition;

REALTIME static inline SourcePartition source_partition_of(PoolTask task, size_t source_count)
{
    unsigned bits = 0;
    while (bits < MAX_RUN_BITS && (2 * task.count * LEAST_RUNS) << bits <= source_count) {
        bits++;
    }
    const size_t run = (size_t)1 << bits;
    const size_t first = task.number * run;
    const size_t cycle = task.count * run;
    const size_t left_over = source_count % cycle;
    const size_t last_run = left_over > first ? smaller(left_over - first, run) : 0;
    return (SourcePartition){source_count / cycle * run + last_run, first, cycle - run, bits};
}

/* The number among all sources. */
REALTIME static inline size_t source_partition_source(SourcePartition partition, size_t local_index)
{
    return partition.first + local_index + (local_index >> partition.run_bits) * partition.gap;
}
