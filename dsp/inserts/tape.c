#include "dsp/inserts/tape.h"

enum {
    /* A delay line gives this many of its longest writes in one piece. */
    WRITES_PER_PIECE = 3
};

bool tape_allocate(Tape *tape, const Format *format, size_t frames, size_t piece_frames)
{
    *tape = (Tape){.format = *format, .frames = frames};
    const size_t write_frames = larger(piece_frames / WRITES_PER_PIECE + 1, format->tick_frames);
    return delay_line_allocate(&tape->line, frames, write_frames);
}

void tape_release(Tape *tape)
{
    free(tape->line.samples);
}

REALTIME void tape_record(Tape *tape, const float *samples, Span span)
{
    memcpy(tape->tick + span.offset, samples != NULL ? samples : silent_tick,
           span.frames * sizeof(float));
    if (samples != NULL && unless_silent(tape->format.kernels, samples, span) != NULL) {
        tape->tick_has_sound = true;
    }
    if (span_ends_tick(span)) {
        delay_line_write(&tape->line, tape->tick_has_sound ? tape->tick : NULL, span.tick_frames);
        tape->tick_has_sound = false;
    }
}

REALTIME void tape_clear(Tape *tape)
{
    DelayLine *line = &tape->line;
    if (!delay_line_is_empty(line)) {
        memset(line->samples, 0, (line->capacity + line->window_frames) * sizeof(float));
        line->silent_frames = line->capacity;
    }
    tape->tick_has_sound = false;
}
