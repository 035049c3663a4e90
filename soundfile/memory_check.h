/* Whether the libraries have the memory for a piece of work. They do not check for themselves. */
#pragma once

#include "base/memory.h"

static inline bool sound_file_has_memory(void)
{
    return memory_has_room((size_t)4 * MEBIBYTE);
}

/* With so many frames going in and coming out in one call. */
static inline bool resampler_has_memory(size_t channel_count, size_t frames)
{
    const size_t filter_bytes = (size_t)4 * MEBIBYTE;
    const size_t least_frames = 16384;
    /* Each of its stages has a queue, which grows by doubling. */
    const size_t copies = 8;
    return memory_has_room(filter_bytes +
                           copies * channel_count * (least_frames + frames) * sizeof(float));
}
