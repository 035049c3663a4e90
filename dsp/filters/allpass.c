#include "dsp/filters/allpass.h"

#include <string.h>

#include "base/bounds.h"
#include "base/memory.h"

bool allpass_allocate(Allpass *allpass, size_t delay_frames)
{
    *allpass = (Allpass){ALLOCATE(float, delay_frames), delay_frames, 0};
    return allpass->memory != NULL;
}

/* Until the circular buffer wraps around, no frame depends on another, so the compiler can
 * vectorise this loop. */
REALTIME static void run_contiguous(float *restrict memory, float *restrict samples, int frames,
                                    float gain, float gain_step)
{
    for (int i = 0; i < frames; i++) {
        const float now = gain + (float)i * gain_step;
        const float delayed = memory[i];
        memory[i] = samples[i] + now * delayed;
        samples[i] = delayed - now * memory[i];
    }
}

REALTIME void allpass_run(Allpass *allpass, float *samples, size_t frames, float gain,
                          float gain_step)
{
    for (size_t done = 0; done < frames;) {
        const size_t count = smaller(frames - done, allpass->delay_frames - allpass->next);
        run_contiguous(allpass->memory + allpass->next, samples + done, (int)count,
                       gain + (float)done * gain_step, gain_step);
        allpass->next = allpass->next + count < allpass->delay_frames ? allpass->next + count : 0;
        done += count;
    }
}

REALTIME void allpass_clear(Allpass *allpass)
{
    memset(allpass->memory, 0, allpass->delay_frames * sizeof(float));
}
