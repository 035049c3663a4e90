#include "soundfile/audio_fifo.h"

#include <string.h>

#include "base/memory.h"

bool audio_fifo_allocate(AudioFifo *fifo, size_t channel_count, size_t frames)
{
    fifo->channel_count = channel_count;
    fifo->capacity = 1;
    while (fifo->capacity < frames) {
        fifo->capacity *= 2;
    }
    fifo->samples = ALLOCATE(float, (channel_count * fifo->capacity));
    return fifo->samples != NULL;
}

REALTIME void audio_fifo_put(AudioFifo *fifo, size_t channel, const float *samples, size_t frames)
{
    const uint64_t first = fifo->written;
    for (size_t done = 0; done < frames;) {
        const size_t count = audio_fifo_contiguous_frames(fifo, first + done, frames - done);
        float *destination = audio_fifo_at(fifo, channel, first + done);
        if (samples != NULL) {
            memcpy(destination, samples + done, count * sizeof(float));
        } else {
            memset(destination, 0, count * sizeof(float));
        }
        done += count;
    }
}

REALTIME void audio_fifo_get(const AudioFifo *fifo, size_t channel, float *samples, size_t frames)
{
    const uint64_t first = fifo->read;
    for (size_t done = 0; done < frames;) {
        const size_t count = audio_fifo_contiguous_frames(fifo, first + done, frames - done);
        memcpy(samples + done, audio_fifo_at(fifo, channel, first + done), count * sizeof(float));
        done += count;
    }
}
