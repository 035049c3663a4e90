/* The transport of one source's file, on the audio thread. From the top a file starts as it is,
 * with its attack; any other start, and every pause and seek, is a short fade. */
#pragma once

#include "config/scene/change.h"
#include "dsp/core/bus.h"
#include "engine/playback/stream.h"

/* A stream, and the setting of the file that it answers. */
typedef struct {
    Stream *stream; /* NULL for no file */
    uint32_t stream_id;
    size_t source;
} LoadedStream;

typedef struct {
    LoadedStream loaded;
    Fader gain;
    bool is_running; /* in time, even if it is silent for want of sound */
    bool is_starved;
} Playhead;

/* All zeros has no file. */
typedef struct {
    /* As the scene has them. */
    uint32_t wanted_stream_id;
    uint32_t start;
    bool plays;
    bool loops;
    uint64_t request_tick; /* when it was last told to play, or what */

    LoadedStream waiting; /* its take is 0 if there is none */
    Playhead playhead;
    Playhead old_playhead;

    /* For the control thread. */
    _Atomic double frame;             /* the place in the file */
    _Atomic uint32_t frame_stream_id; /* the take that this is a place in */
    _Atomic uint32_t ended_start;     /* the last start that has run to the end */
} Player;

/* Where the files' channels are summed, for one span. */
typedef struct {
    const Kernels *kernels;
    Bus bus;
    const float *
        *channels; /* for each source: its channel of the bus, or NULL while it is silent */
} PlaybackMix;

REALTIME void player_apply(Player *player, const Change *change, uint64_t tick);
REALTIME void player_receive(Player *player, LoadedStream loaded);

/* Starts a tick. False if it is to play, and still waits for its stream. */
REALTIME bool player_change_playheads(Player *player, bool is_first);

/* Follows that. False if its stream has just run dry. */
REALTIME bool player_update(Player *player, const Format *format, bool may_start, bool is_first);

/* Returns for how many of the span's frames the file ran. */
REALTIME size_t player_render(Player *player, PlaybackMix *sound, Span span);
