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
} Tape;

/* Keeps `frames`, of which any `piece_frames` can be read in one piece. False when out of memory.
 */
bool tape_allocate(Tape *tape, const Format *format, size_t frames, size_t piece_frames);
void tape_release(Tape *tape);

/* NULL is silence. */
REALTIME void tape_record(Tape *tape, const float *samples, Span span);

REALTIME void tape_clear(Tape *tape);

REALTIME static inline bool tape_holds_sound(const Tape *tape)
{
    return tape->tick_has_sound || tape->line.silent_frames < tape->frames;
}

/* The frames from `age` on, where the last of the last whole tick has age 1. */
REALTIME static inline const float *tape_read(const Tape *tape, size_t age)
{
    return delay_line_read(&tape->line, age);
}
