/* A stream reads a sound file ahead into an audio FIFO, starting at one position. It always loops,
 * so the player can decide at the last moment whether to stop at the end. A seek opens a new
 * stream.
 *
 * The loader's worker opens a stream, and the disk thread keeps it filled. The audio thread plays
 * it and then releases it, and the disk thread destroys it. */
#pragma once

#include "config/show/playback.h"
#include "dsp/core/format.h"
#include "soundfile/audio_fifo.h"

typedef struct Stream {
    AudioFifo fifo;
    double first_frame; /* The FIFO's frame 0 comes from this position in the file. */
    /* This is the length of the file. It is infinity until the end of the file is in the FIFO. */
    _Atomic double pass_frames;
    double ringing_frames; /* See sound_reader_ringing_frames(). */
    atomic_bool is_released;

    /* The disk thread owns these fields. */
    NamedFile file;
    SoundReader *reader;
    struct Stream *next;
} Stream;

/* Returns a stream that holds enough sound to start playing, or NULL on failure. */
Stream *stream_open(const Playback *playback, size_t source, const EngineFormat *format,
                    Error *error);
void stream_destroy(Stream *stream);

bool stream_has_room(const Stream *stream);

/* Reads one block. After a failure the stream continues, but its pass is shorter. */
bool stream_fill(Stream *stream, Error *error);
