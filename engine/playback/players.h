/* The players of all sources, and what passes between them and the control thread. */
#pragma once

#include "base/ring_buffer.h"
#include "engine/playback/player.h"

typedef struct {
    Format format;
    Player *each;
    size_t used_count; /* those from here on have never had a file */
    uint64_t tick;
    PlaybackMix sound;

    /* Control -> audio. Takes that are written together start in the same sample. */
    RingBuffer *loaded_streams;

    /* Audio -> control, as are the last fields of each player. */
    atomic_ulong underruns;
    _Atomic uint64_t played_until; /* the last frame in which a file ran */
} Players;

/* False when out of memory; players_release() is safe either way. The streams are the disk's. */
bool players_allocate(Players *players, const Format *format);
void players_release(Players *players);

REALTIME void players_apply(Players *players, const Change *change);

/* Starts a tick. No file starts while one that was asked for with it, or before, is being opened:
 * they stay in sync, and "seek, and play" does not begin with a moment of the old place. */
REALTIME void players_update(Players *players, bool is_first);

/* For each source, the sound of its files in the span that starts at `frame`, or NULL. */
REALTIME const float *const *players_render(Players *players, uint64_t frame, Span span);
