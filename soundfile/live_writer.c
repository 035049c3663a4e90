#include "soundfile/live_writer.h"

#include <errno.h>
#include <sndfile.h>
#include <string.h>
#include <unistd.h>

#include "base/bounds.h"
#include "base/memory.h"
#include "base/text.h"
#include "soundfile/memory_check.h"

enum {
    BLOCK_SAMPLES = 65536
};

/* Lists only formats with 64-bit sizes, so that a file can grow past 4 GiB. */
static const struct {
    const char *ending;
    int container;
} formats[] = {
    {".wav", SF_FORMAT_RF64},
    {".rf64", SF_FORMAT_RF64},
    {".w64", SF_FORMAT_W64},
    {".caf", SF_FORMAT_CAF},
};

struct LiveWriter {
    int descriptor;
    SNDFILE *file;
    float block[BLOCK_SAMPLES];
};

/* Returns the libsndfile format for the file name's ending, or 0 if there is none. */
static int container_of(const char *file_path)
{
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        if (text_has_ending(file_path, formats[i].ending)) {
            return formats[i].container;
        }
    }
    return 0;
}

bool live_writer_check_name(const char *file_path, Error *error)
{
    return container_of(file_path) != 0 ||
           FAIL(error,
                "expected a name ending in .wav, .rf64, .w64 or .caf, which hold over 4 GiB");
}

LiveWriter *live_writer_open(int descriptor, const char *file_path, size_t channel_count,
                             unsigned sample_rate, Error *error)
{
    LiveWriter *writer = ALLOCATE(LiveWriter, 1);
    if (writer == NULL || !sound_file_has_memory()) {
        free(writer);
        error_set(error, OUT_OF_MEMORY);
        close(descriptor);
        return NULL;
    }
    SF_INFO header = {.samplerate = (int)sample_rate,
                      .channels = (int)channel_count,
                      .format = container_of(file_path) | SF_FORMAT_FLOAT};
    /* When sf_open_fd() fails, it closes the descriptor even if it was told not to. */
    writer->descriptor = descriptor;
    writer->file = sf_open_fd(descriptor, SFM_WRITE, &header, SF_FALSE);
    if (writer->file == NULL) {
        error_set(error, "cannot write it: %s", sf_strerror(NULL));
        free(writer);
        return NULL;
    }
    /* A file under 4 GiB then becomes a plain WAV file, which every program can read. */
    if (text_has_ending(file_path, ".wav")) {
        sf_command(writer->file, SFC_RF64_AUTO_DOWNGRADE, NULL, SF_TRUE);
    }
    return writer;
}

static bool write_block(LiveWriter *writer, AudioFifo *fifo, size_t frames, Error *error)
{
    for (size_t channel = 0; channel < fifo->channel_count; channel++) {
        const float *samples = audio_fifo_at(fifo, channel, fifo->read);
        for (size_t i = 0; i < frames; i++) {
            writer->block[i * fifo->channel_count + channel] = samples[i];
        }
    }
    fifo->read += frames;
    errno = 0;
    if (sf_writef_float(writer->file, writer->block, (sf_count_t)frames) != (sf_count_t)frames) {
        return FAIL(error, "cannot write it: %s",
                    errno != 0 ? strerror(errno) : sf_strerror(writer->file));
    }
    return true;
}

bool live_writer_drain(LiveWriter *writer, AudioFifo *fifo, Error *error)
{
    const size_t block_frames = BLOCK_SAMPLES / fifo->channel_count;
    for (size_t left = (size_t)audio_fifo_filled(fifo); left > 0;) {
        const size_t frames =
            audio_fifo_contiguous_frames(fifo, fifo->read, smaller(left, block_frames));
        if (!write_block(writer, fifo, frames, error)) {
            return false;
        }
        left -= frames;
    }
    return true;
}

void live_writer_checkpoint(LiveWriter *writer)
{
    sf_command(writer->file, SFC_UPDATE_HEADER_NOW, NULL, 0);
}

bool live_writer_close(LiveWriter *writer, Error *error)
{
    const int problem = sf_close(writer->file);
    const bool is_written =
        (problem == SF_ERR_NO_ERROR ||
         FAIL(error, "cannot write it: %s", sf_error_number(problem))) &&
        (fsync(writer->descriptor) == 0 || FAIL(error, "cannot write it: %s", strerror(errno)));
    close(writer->descriptor);
    free(writer);
    return is_written;
}
