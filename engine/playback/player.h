/* A player is the transport of one source's sound file, and runs on the audio thread. A file that
 * starts from its beginning has no fade-in, so it keeps its attack. Any other start, and every
 * pause and seek, has a short fade. */
#pragma once

#include "config/scene/change.h"
#include "dsp/core/bus.h"
#include "engine/playback/stream.h"

/* Holds a stream, and the id of the file setting or seek that it was opened for. */
typedef struct {
    Stream *stream; /* This is NULL if there is no file. */
    uint32_t stream_id;
    size_t source;
} LoadedStream;

typedef struct {
    LoadedStream loaded;
    Fader gain;
    bool is_running; /* The playhead advances in time, even if an underrun has made it silent. */
    bool is_starved;
} Playhead;

/* A zeroed struct has no file. */
typedef struct {
    /* These four fields are copies of the scene's settings. */
    uint32_t wanted_stream_id;
    uint32_t start;
    bool plays;
    bool loops;
    /* This is the tick in which the player last received CHANGE_PLAY or CHANGE_STREAM. */
    uint64_t request_tick;

    LoadedStream waiting; /* Its stream id is 0 if no stream is waiting. */
    Playhead playhead;
    Playhead old_playhead;

    /* The control thread reads these fields. */
    _Atomic double frame;             /* This is the playback position in the file. */
    _Atomic uint32_t frame_stream_id; /* `frame` is a position in the stream with this id. */
    _Atomic uint32_t ended_start;     /* This is the last `start` that has played to the end. */
} Player;

/* The channels of the files are summed here for one span. */
typedef struct {
    const Kernels *kernels;
    Bus bus;
    /* For each source, this points to its channel of the bus, or is NULL while the source is
     * silent. */
    const float **channels;
} PlaybackMix;

REALTIME void player_apply(Player *player, const Change *change, uint64_t tick);
REALTIME void player_receive(Player *player, LoadedStream loaded);

/* Switches to a waiting stream. Call this at the start of each tick. Returns false if the player
 * should play but is still waiting for its stream. */
REALTIME bool player_change_playheads(Player *player, bool is_first);

/* Call this after player_change_playheads(). Returns false if an underrun has just begun. */
REALTIME bool player_update(Player *player, const EngineFormat *format, bool may_start,
                            bool is_first);

/* Returns for how many of the span's frames the file played. */
REALTIME size_t player_render(Player *player, PlaybackMix *sound, Span span);
