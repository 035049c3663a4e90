/* A ring of past frames. Its start is repeated after its end, so a read never has to wrap. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

#include "base/realtime.h"

typedef struct {
    float *samples;
    size_t capacity;
    size_t window_frames; /* how many frames on from a read are in one piece: over three ticks */
    size_t next;          /* where the next frame goes */
    size_t silent_frames; /* since the last sound, up to the capacity */
} DelayLine;

/* A silent line that keeps the last `frames` at least. False when out of memory. Release with
 * free(line->samples). */
bool delay_line_allocate(DelayLine *line, size_t frames, size_t tick_frames);

/* Up to a tick of frames. NULL is silence. */
REALTIME void delay_line_write(DelayLine *line, const float *samples, size_t frames);

/* Writes silence until the line is empty or the budget is spent. True once it is empty. */
REALTIME bool delay_line_wipe(DelayLine *line, size_t *budget_frames);

REALTIME static inline bool delay_line_is_empty(const DelayLine *line)
{
    return line->silent_frames == line->capacity;
}

/* The frames from `age` on, where the last one written has age 1. */
REALTIME static inline const float *delay_line_read(const DelayLine *line, size_t age)
{
    return line->samples +
           (age <= line->next ? line->next - age : line->next + line->capacity - age);
}
