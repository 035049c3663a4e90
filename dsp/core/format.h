#pragma once

#include "base/bounds.h"
#include "base/memory.h"
#include "base/slice.h"
#include "base/thread_pool.h"
#include "dsp/core/kernels.h"

enum {
    MAX_DELAY_SECONDS = 30,
    /* For the delay lines of all sources together. */
    MAX_DELAY_MEBIBYTES = 1024,
};

/* What stays the same for as long as the engine runs. */
typedef struct {
    unsigned sample_rate;
    size_t tick_frames;
    size_t source_count;
    const Kernels *kernels;
    ThreadPool *pool; /* NULL for one thread */
    Slice outputs;    /* those that are played; nothing need be done for the others */
} Format;

/* Sound from further away is delayed by only this much. */
static inline size_t format_longest_delay_frames(const Format *format)
{
    const size_t affordable =
        MAX_DELAY_MEBIBYTES * (MEBIBYTE / sizeof(float)) / format->source_count;
    return smaller((size_t)MAX_DELAY_SECONDS * format->sample_rate, affordable);
}
