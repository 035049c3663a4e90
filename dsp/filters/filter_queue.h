/* Gathers cascades into batches for the kernel. Their outputs are good after the flush. */
#pragma once

#include "base/bounds.h"
#include "dsp/core/kernels.h"

/* Start one with its kernels and span, and the rest zero. */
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

/* A batch runs the most sections that any job asks for, so a job's others must do no harm. */
REALTIME static inline void filter_queue_add(FilterQueue *queue, CascadeJob job,
                                             size_t section_count)
{
    queue->jobs[queue->count++] = job;
    queue->section_count = larger(queue->section_count, section_count);
    if (queue->count == CASCADE_BATCH) {
        filter_queue_flush(queue);
    }
}
