/* Holds the sound file players of all sources, and the data that passes between them and the
 * control thread. */
#pragma once

#include "base/ring_buffer.h"
#include "engine/playback/player.h"

typedef struct {
    EngineFormat format;
    Player *each;
    size_t used_count; /* The players from this index on have never had a file. */
    uint64_t tick;
    PlaybackMix sound;

    /* Carries streams from the control thread to the audio thread. Streams that are written
     * together start at the same sample. */
    RingBuffer *loaded_streams;

    /* The audio thread writes these for the control thread, as it does the last fields of each
     * Player. */
    atomic_ulong underruns;
    _Atomic uint64_t played_until; /* A file has played up to this frame. */
} Players;

/* Returns false when out of memory. Call players_release() in either case. The Disk owns the
 * streams. */
bool players_allocate(Players *players, const EngineFormat *format);
void players_release(Players *players);

REALTIME void players_apply(Players *players, const Change *change);

/* Call this at the start of each tick. A file does not start while another file that was requested
 * at the same time, or earlier, is still being opened. This keeps the files in sync, and a seek
 * followed by play does not begin with a moment from the old position. */
REALTIME void players_update(Players *players, bool is_first);

/* Returns one pointer for each source: its file sound in the span that starts at `frame`, or
 * NULL. */
REALTIME const float *const *players_render(Players *players, uint64_t frame, Span span);
