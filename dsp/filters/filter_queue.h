/* Collects biquad cascades into batches for the `cascade` kernel. Their outputs are valid after
 * filter_queue_flush(). */
#pragma once

#include "base/bounds.h"
#include "dsp/core/kernels.h"

/* To initialise a queue, set `kernels` and `span`, and leave the other fields zero. */
typedef struct {
    const Kernels *kernels;
    Span span;
    CascadeJob jobs[CASCADE_BATCH];
    size_t count;
    size_t section_count;
} FilterQueue;

REALTIME static inline void filter_queue_flush(FilterQueue *queue)
{
    if (queue->count > 0) {
        queue->kernels->cascade(queue->jobs, queue->count, queue->section_count, queue->span);
    }
    queue->count = 0;
    queue->section_count = 0;
}

/* Every job in a batch runs as many sections as the longest job asks for. So a cascade's sections
 * beyond `section_count` must be harmless to run. */
REALTIME static inline void filter_queue_add(FilterQueue *queue, CascadeJob job,
                                             size_t section_count)
{
    queue->jobs[queue->count++] = job;
    queue->section_count = larger(queue->section_count, section_count);
    if (queue->count == CASCADE_BATCH) {
        filter_queue_flush(queue);
    }
}
