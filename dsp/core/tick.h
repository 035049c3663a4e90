/* Defines ticks and spans, which are the units of time inside the graph.
 *
 * The audio is divided into ticks of about 2.7 ms, counted from the first sample whatever the
 * host's period (buffer size) is. Params are updated once a tick. The samples of a tick are
 * rendered as they arrive, in one span or several. So no period adds latency, and every period
 * gives the same sound. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/os/realtime.h"

enum {
    MIN_TICK_FRAMES = 32,
    USUAL_TICK_FRAMES = 128,
    MAX_TICK_FRAMES = 512,
    MAX_TICKS_PER_SECOND = 500,
};

static const float silent_tick[MAX_TICK_FRAMES] = {0};

/* Returns the length of a tick, which is a power of two. It is 128 frames at 44.1 and 48 kHz, and
 * 256 at 88.2 and 96 kHz. */
static inline size_t tick_frames_at(unsigned sample_rate)
{
    size_t frames = MIN_TICK_FRAMES;
    while (frames * MAX_TICKS_PER_SECOND < sample_rate) {
        frames *= 2;
    }
    return frames;
}

/* A span is the part of a tick that one call renders. */
typedef struct {
    size_t offset;
    size_t frames;
    size_t tick_frames;
} Span;

REALTIME static inline bool span_ends_tick(Span span)
{
    return span.offset + span.frames == span.tick_frames;
}

/* Returns the time of a frame within its tick, from 0 to 1. `frame` counts from the span's
 * start. */
REALTIME static inline float span_time(Span span, size_t frame)
{
    return (float)(int)(span.offset + frame) * (1.0F / (float)(int)span.tick_frames);
}

/* Returns the rest of the span after its first `frames` frames. */
REALTIME static inline Span span_after(Span span, size_t frames)
{
    return (Span){span.offset + frames, span.frames - frames, span.tick_frames};
}

/* `onset_frames` is how long a sound takes to reach the output. `frames` is how long it takes until
 * the last of that sound has come out. */
typedef struct {
    size_t onset_frames, frames;
} Latency;

/* Returns a count of ticks minus one, but never less than 0. */
REALTIME static inline uint8_t count_down(uint8_t ticks)
{
    return ticks > 0 ? (uint8_t)(ticks - 1) : 0;
}
