/* Describes the audio format and the resources that every part of the graph is built for. */
#pragma once

#include "base/bounds.h"
#include "base/memory.h"
#include "base/slice.h"
#include "base/thread_pool.h"
#include "dsp/core/kernels.h"

enum {
    MAX_DELAY_SECONDS = 30,
    /* This limits the delay lines of all sources together. */
    MAX_DELAY_MEBIBYTES = 1024,
};

/* These settings stay the same for as long as the engine runs. */
typedef struct {
    unsigned sample_rate;
    size_t tick_frames;
    size_t source_count;
    const Kernels *kernels;
    ThreadPool *pool; /* This is NULL if there is only one thread. */
    Slice outputs;    /* Only these outputs are played, so the others need not be computed. */
} EngineFormat;

/* Returns the longest propagation delay, in frames. Sound from further away is delayed by only this
 * much. */
static inline size_t format_longest_delay_frames(const EngineFormat *format)
{
    const size_t affordable =
        MAX_DELAY_MEBIBYTES * (MEBIBYTE / sizeof(float)) / format->source_count;
    return smaller((size_t)MAX_DELAY_SECONDS * format->sample_rate, affordable);
}
