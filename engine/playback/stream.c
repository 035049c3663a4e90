#include "engine/playback/stream.h"

enum {
    BLOCK_FRAMES = 2048,
    /* This limits the audio FIFOs of all sources together, if every source had a file. */
    MAX_MEBIBYTES = 256,
};

/* The read-ahead is how long the disk may stall. The preroll is how much is read before a stream
 * may start. */
static const double read_ahead_seconds = 2;
static const double preroll_seconds = 0.25;

static bool prepare(Stream *stream, double seconds, const EngineFormat *format, Error *error)
{
    const size_t max_frames = MAX_MEBIBYTES * (MEBIBYTE / sizeof(float)) / format->source_count;
    const size_t frames = smaller((size_t)(read_ahead_seconds * format->sample_rate), max_frames);
    if (!audio_fifo_allocate(&stream->fifo, sound_reader_info(stream->reader).channel_count,
                             frames)) {
        return FAIL(error, OUT_OF_MEMORY);
    }
    stream->first_frame = sound_reader_loop_from(stream->reader, seconds);
    stream->ringing_frames = sound_reader_ringing_frames(stream->reader);
    const double preroll_frames = MAX_PERIOD + preroll_seconds * format->sample_rate;
    while ((double)stream->fifo.written < preroll_frames && stream_has_room(stream)) {
        if (!stream_fill(stream, error)) {
            return fail_from(&stream->file.origin, error);
        }
    }
    return true;
}

Stream *stream_open(const Playback *playback, size_t source, const EngineFormat *format,
                    Error *error)
{
    Stream *stream = ALLOCATE(Stream, 1);
    if (stream == NULL) {
        error_set(error, OUT_OF_MEMORY);
        return NULL;
    }
    stream->file = playback->file;
    stream->reader =
        playback_open(&stream->file, source, format->source_count, format->sample_rate, error);
    if (stream->reader == NULL || !prepare(stream, playback->seek_seconds, format, error)) {
        stream_destroy(stream);
        return NULL;
    }
    return stream;
}

void stream_destroy(Stream *stream)
{
    if (stream != NULL) {
        sound_reader_close(stream->reader);
        free(stream->fifo.samples);
        free(stream);
    }
}

bool stream_has_room(const Stream *stream)
{
    return audio_fifo_filled(&stream->fifo) + BLOCK_FRAMES <= (int64_t)stream->fifo.capacity;
}

bool stream_fill(Stream *stream, Error *error)
{
    AudioFifo *fifo = &stream->fifo;
    float *channels[MAX_FILE_CHANNELS];
    for (size_t i = 0; i < fifo->channel_count; i++) {
        channels[i] = audio_fifo_at(fifo, i, fifo->written);
    }
    size_t sound_frames = 0;
    const bool is_read =
        sound_reader_read(stream->reader, channels, BLOCK_FRAMES, &sound_frames, error);
    stream->pass_frames = sound_reader_pass_frames(stream->reader);
    fifo->written += BLOCK_FRAMES;
    return is_read;
}
