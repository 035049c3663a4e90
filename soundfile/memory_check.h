/* Checks that there is enough memory before libsndfile or libsoxr is given work. These libraries do
 * not check their own allocations. */
#pragma once

#include "base/memory.h"

static inline bool sound_file_has_memory(void)
{
    return memory_has_room((size_t)4 * MEBIBYTE);
}

/* `frames` is the number of frames that go in and come out in one call to the resampler. */
static inline bool resampler_has_memory(size_t channel_count, size_t frames)
{
    const size_t filter_bytes = (size_t)4 * MEBIBYTE;
    const size_t min_frames = 16384;
    /* Each stage of the resampler has a queue, which grows by doubling. */
    const size_t copies = 8;
    return memory_has_room(filter_bytes +
                           copies * channel_count * (min_frames + frames) * sizeof(float));
}
