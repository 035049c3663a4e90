#include "dsp/inserts/shift_buffer.h"

enum {
    /* One contiguous read from a delay line can be this many times as long as its longest write. */
    WRITES_PER_PIECE = 3
};

bool shift_buffer_allocate(ShiftBuffer *buffer, const EngineFormat *format, size_t frames,
                           size_t piece_frames)
{
    *buffer = (ShiftBuffer){.format = *format, .frames = frames};
    const size_t write_frames = larger(piece_frames / WRITES_PER_PIECE + 1, format->tick_frames);
    return delay_line_allocate(&buffer->line, frames, write_frames);
}

void shift_buffer_release(ShiftBuffer *buffer)
{
    free(buffer->line.samples);
}

REALTIME void shift_buffer_write(ShiftBuffer *buffer, const float *samples, Span span)
{
    memcpy(buffer->tick + span.offset, samples != NULL ? samples : silent_tick,
           span.frames * sizeof(float));
    if (samples != NULL && unless_silent(buffer->format.kernels, samples, span) != NULL) {
        buffer->tick_has_sound = true;
    }
    if (span_ends_tick(span)) {
        delay_line_write(&buffer->line, buffer->tick_has_sound ? buffer->tick : NULL,
                         span.tick_frames);
        buffer->tick_has_sound = false;
    }
}

REALTIME void shift_buffer_clear(ShiftBuffer *buffer)
{
    DelayLine *line = &buffer->line;
    if (!delay_line_is_empty(line)) {
        memset(line->samples, 0, (line->capacity + line->window_frames) * sizeof(float));
        line->silent_frames = line->capacity;
    }
    buffer->tick_has_sound = false;
}
