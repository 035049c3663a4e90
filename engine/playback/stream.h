/* A sound file from one place on, read ahead. It always loops, so whether it is to stop at the end
 * can be decided at the last moment. A seek is a new stream.
 *
 * The loader's worker opens it, the disk thread keeps it filled, the audio thread plays it and then
 * lets go of it, and the disk thread destroys it. */
#pragma once

#include "config/show/playback.h"
#include "dsp/core/format.h"
#include "soundfile/audio_fifo.h"

typedef struct Stream {
    AudioFifo fifo;
    double first_frame;         /* the place in the file of the spool's frame 0 */
    _Atomic double pass_frames; /* infinity until the end of the file is in the spool */
    double ringing_frames;      /* as sound_reader_ringing_frames() */
    atomic_bool is_released;

    /* The disk thread's. */
    NamedFile file;
    SoundReader *reader;
    struct Stream *next;
} Stream;

/* With enough in it to start playing. NULL on failure. */
Stream *stream_open(const Playback *playback, size_t source, const Format *format, Error *error);
void stream_destroy(Stream *stream);

bool stream_has_room(const Stream *stream);

/* Reads one block. After a failure the stream goes on, with a shorter pass. */
bool stream_fill(Stream *stream, Error *error);
