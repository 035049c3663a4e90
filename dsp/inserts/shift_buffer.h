/* The recent past of a sound, for shifters to read. It moves on a whole tick at a time, so nothing
 * that reads it can depend on how the ticks were cut into spans. */
#pragma once

#include "dsp/core/delay_line.h"
#include "dsp/core/format.h"

typedef struct {
    Format format;
    DelayLine line;
    size_t frames; /* how far back it can be read */
    float tick[MAX_TICK_FRAMES];
    bool tick_has_sound;
} ShiftBuffer;

/* Keeps `frames`, of which any `piece_frames` can be read in one piece. False when out of memory.
 */
bool shift_buffer_allocate(ShiftBuffer *shift_buffer, const Format *format, size_t frames,
                           size_t piece_frames);
void shift_buffer_release(ShiftBuffer *shift_buffer);

/* NULL is silence. */
REALTIME void shift_buffer_write(ShiftBuffer *shift_buffer, const float *samples, Span span);

REALTIME void shift_buffer_clear(ShiftBuffer *shift_buffer);

REALTIME static inline bool shift_buffer_holds_sound(const ShiftBuffer *shift_buffer)
{
    return shift_buffer->tick_has_sound || shift_buffer->line.silent_frames < shift_buffer->frames;
}

/* The frames from `age` on, where the last of the last whole tick has age 1. */
REALTIME static inline const float *shift_buffer_read(const ShiftBuffer *shift_buffer, size_t age)
{
    return delay_line_read(&shift_buffer->line, age);
}
