/* A delay line is a circular buffer of past frames. Its start is repeated after its end, so a read
 * never has to wrap around. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

#include "base/os/realtime.h"

typedef struct {
    float *samples;
    size_t capacity;
    /* This many frames from any read position are contiguous. It is more than three ticks. */
    size_t window_frames;
    size_t next;          /* The next frame is written at this index. */
    size_t silent_frames; /* Counts the frames since the last sound, up to the capacity. */
} DelayLine;

/* Allocates a silent line that keeps at least the last `frames` frames. Returns false when out of
 * memory. Release the line with free(line->samples). */
bool delay_line_allocate(DelayLine *line, size_t frames, size_t tick_frames);

/* Appends at most one tick of frames. If `samples` is NULL, it appends silence. */
REALTIME void delay_line_write(DelayLine *line, const float *samples, size_t frames);

/* Writes silence until the line is empty or `*budget_frames` is used up, and subtracts what it
 * wrote from the budget. Returns true once the line is empty. */
REALTIME bool delay_line_wipe(DelayLine *line, size_t *budget_frames);

REALTIME static inline bool delay_line_is_empty(const DelayLine *line)
{
    return line->silent_frames == line->capacity;
}

/* Returns a pointer to the frame of that age, which the newer frames follow. The last frame written
 * has age 1. */
REALTIME static inline const float *delay_line_read(const DelayLine *line, size_t age)
{
    return line->samples +
           (age <= line->next ? line->next - age : line->next + line->capacity - age);
}
