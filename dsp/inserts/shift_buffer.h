/* A shift buffer keeps the recent past of a signal for pitch shifters to read. It advances a whole
 * tick at a time, so no reader can depend on how the ticks were cut into spans. */
#pragma once

#include "dsp/core/delay_line.h"
#include "dsp/core/format.h"

typedef struct {
    EngineFormat format;
    DelayLine line;
    size_t frames; /* The buffer can be read this far back. */
    float tick[MAX_TICK_FRAMES];
    bool tick_has_sound;
} ShiftBuffer;

/* The buffer keeps `frames`, of which any `piece_frames` can be read as one contiguous piece.
 * Returns false when out of memory. */
bool shift_buffer_allocate(ShiftBuffer *buffer, const EngineFormat *format, size_t frames,
                           size_t piece_frames);
void shift_buffer_release(ShiftBuffer *buffer);

/* `samples` is NULL for silence. */
REALTIME void shift_buffer_write(ShiftBuffer *buffer, const float *samples, Span span);

REALTIME void shift_buffer_clear(ShiftBuffer *buffer);

REALTIME static inline bool shift_buffer_holds_sound(const ShiftBuffer *buffer)
{
    return buffer->tick_has_sound || buffer->line.silent_frames < buffer->frames;
}

/* Returns the frames from `age` onwards. The last frame of the last complete tick has age 1. */
REALTIME static inline const float *shift_buffer_read(const ShiftBuffer *buffer, size_t age)
{
    return delay_line_read(&buffer->line, age);
}
