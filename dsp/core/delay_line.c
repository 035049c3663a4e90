#include "dsp/core/delay_line.h"

#include <string.h>

#include "base/bounds.h"
#include "base/memory.h"
#include "dsp/core/tick.h"

enum {
    /* To make one tick of output, a varying delay may read across two more ticks of frames, and a
     * few frames on either side. */
    WINDOW_TICKS = 3,
    WINDOW_MARGIN_FRAMES = 32,
};

bool delay_line_allocate(DelayLine *line, size_t frames, size_t tick_frames)
{
    const size_t window_frames = WINDOW_TICKS * tick_frames + WINDOW_MARGIN_FRAMES;
    const size_t capacity = (larger(frames, window_frames) / tick_frames + 1) * tick_frames;
    *line = (DelayLine){
        .samples = ALLOCATE(float, capacity + window_frames),
        .capacity = capacity,
        .window_frames = window_frames,
        .silent_frames = capacity,
    };
    return line->samples != NULL;
}

REALTIME void delay_line_write(DelayLine *line, const float *samples, size_t frames)
{
    if (samples == NULL && delay_line_is_empty(line)) {
        return;
    }
    float *destination = line->samples + line->next;
    if (samples != NULL) {
        memcpy(destination, samples, frames * sizeof(float));
        line->silent_frames = 0;
    } else {
        memset(destination, 0, frames * sizeof(float));
        line->silent_frames = smaller(line->silent_frames + frames, line->capacity);
    }
    if (line->next < line->window_frames) {
        const size_t repeated = smaller(frames, line->window_frames - line->next);
        memcpy(destination + line->capacity, destination, repeated * sizeof(float));
    }
    line->next += frames;
    if (line->next >= line->capacity) {
        line->next -= line->capacity;
        memcpy(line->samples, line->samples + line->capacity, line->next * sizeof(float));
    }
}

REALTIME bool delay_line_wipe(DelayLine *line, size_t *budget_frames)
{
    while (!delay_line_is_empty(line) && *budget_frames >= MIN_TICK_FRAMES) {
        delay_line_write(line, NULL, MIN_TICK_FRAMES);
        *budget_frames -= MIN_TICK_FRAMES;
    }
    return delay_line_is_empty(line);
}
