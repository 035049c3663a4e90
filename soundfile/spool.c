#include "soundfile/spool.h"

#include <string.h>

#include "base/memory.h"

bool spool_allocate(Spool *spool, size_t channel_count, size_t frames)
{
    spool->channel_count = channel_count;
    spool->capacity = 1;
    while (spool->capacity < frames) {
        spool->capacity *= 2;
    }
    spool->samples = ALLOCATE(float, (channel_count * spool->capacity));
    return spool->samples != NULL;
}

REALTIME void spool_put(Spool *spool, size_t channel, const float *samples, size_t frames)
{
    const uint64_t first = spool->written;
    for (size_t done = 0; done < frames;) {
        const size_t count = spool_piece(spool, first + done, frames - done);
        float *place = spool_at(spool, channel, first + done);
        if (samples != NULL) {
            memcpy(place, samples + done, count * sizeof(float));
        } else {
            memset(place, 0, count * sizeof(float));
        }
        done += count;
    }
}

REALTIME void spool_get(const Spool *spool, size_t channel, float *samples, size_t frames)
{
    const uint64_t first = spool->read;
    for (size_t done = 0; done < frames;) {
        const size_t count = spool_piece(spool, first + done, frames - done);
        memcpy(samples + done, spool_at(spool, channel, first + done), count * sizeof(float));
        done += count;
    }
}
