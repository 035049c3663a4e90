/* A source partition is the set of sources that one thread processes, from their smoothing to their
 * methods, so that their data stays in one core's cache.
 *
 * The sources are assigned to the threads round-robin, in short runs of consecutive sources.
 * Round-robin gives the threads equal work whichever sources are in use. The runs mean that the
 * threads share few cache lines. */
#pragma once

#include "base/thread_pool.h"

enum {
    MIN_RUNS = 8,
    /* With one float for each source, a run of sixteen sources fills a cache line. */
    MAX_RUN_BITS = 4,
};

/* A partition numbers its own sources from 0. */
typedef struct {
    size_t count;
    size_t first; /* This is the index of its first source among all sources. */
    size_t gap;   /* This many sources lie between the end of a run and the start of the next. */
    unsigned run_bits; /* A run has 2 to the power of `run_bits` sources. */
} SourcePartition;

REALTIME static inline SourcePartition source_partition_of(PoolTask task, size_t source_count)
{
    unsigned bits = 0;
    while (bits < MAX_RUN_BITS && (2 * task.count * MIN_RUNS) << bits <= source_count) {
        bits++;
    }
    const size_t run = (size_t)1 << bits;
    const size_t first = task.number * run;
    const size_t cycle = task.count * run;
    const size_t left_over = source_count % cycle;
    const size_t last_run = left_over > first ? smaller(left_over - first, run) : 0;
    return (SourcePartition){source_count / cycle * run + last_run, first, cycle - run, bits};
}

/* Converts an index within the partition to the index among all sources. */
REALTIME static inline size_t source_partition_source(SourcePartition partition, size_t local_index)
{
    return partition.first + local_index + (local_index >> partition.run_bits) * partition.gap;
}
