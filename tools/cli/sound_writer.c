#include "tools/cli/sound_writer.h"

#include <math.h>
#include <sndfile.h>
#include <string.h>
#include <strings.h>

#include "base/atomic_file.h"
#include "base/bounds.h"
#include "base/memory.h"

enum {
    BATCH_FRAMES = 2048
};

/* WAV and AIFF store their size in bytes in 32 bits, and libsndfile does not check for overflow. */
static const double max_bytes_in_32_bits = 4.2e9;
#define TOO_LONG "AIFF and .amb cannot hold more than 4 GB; use .wav or .caf"

static const struct {
    const char *extension;
    int format;
} formats[] = {
    {".wav", SF_FORMAT_WAV | SF_FORMAT_FLOAT},    {".aif", SF_FORMAT_AIFF | SF_FORMAT_FLOAT},
    {".aiff", SF_FORMAT_AIFF | SF_FORMAT_FLOAT},  {".caf", SF_FORMAT_CAF | SF_FORMAT_FLOAT},
    {".w64", SF_FORMAT_W64 | SF_FORMAT_FLOAT},    {".rf64", SF_FORMAT_RF64 | SF_FORMAT_FLOAT},
    {".flac", SF_FORMAT_FLAC | SF_FORMAT_PCM_24}, {".amb", SF_FORMAT_WAVEX | SF_FORMAT_FLOAT},
};

struct SoundWriter {
    const char *file_path;
    AtomicFile atomic_file;
    bool is_temporary_open;
    SNDFILE *file;
    size_t channel_count;
    float *batch;
    size_t batch_frames;
    double bytes_left; /* The format can hold this many more bytes. */
};

static bool has_size_limit(int format)
{
    const int container = format & SF_FORMAT_TYPEMASK;
    return container == SF_FORMAT_AIFF || container == SF_FORMAT_WAVEX;
}

bool sound_writer_marks_fuma(const char *file_path)
{
    const char *extension = strrchr(file_path, '.');
    return extension != NULL && strcasecmp(extension, ".amb") == 0;
}

static bool choose_format(const char *file_path, SoundInfo info, double tail_seconds,
                          SF_INFO *header, Error *error)
{
    *header = (SF_INFO){.samplerate = (int)info.sample_rate, .channels = (int)info.channel_count};
    const char *extension = strrchr(file_path, '.');
    for (size_t i = 0; i < COUNT_OF(formats) && extension != NULL; i++) {
        header->format =
            strcasecmp(extension, formats[i].extension) == 0 ? formats[i].format : header->format;
    }
    if (header->format == 0) {
        return FAIL(
            error, "expected a name ending in .wav, .aif, .aiff, .caf, .w64, .rf64, .flac or .amb");
    }
    const double frames_that_fit =
        max_bytes_in_32_bits / (double)(info.channel_count * sizeof(float));
    const int container = header->format & SF_FORMAT_TYPEMASK;
    if (info.seconds * info.sample_rate > frames_that_fit && has_size_limit(header->format)) {
        return FAIL(error, TOO_LONG);
    }
    if ((info.seconds + tail_seconds) * info.sample_rate > frames_that_fit &&
        container == SF_FORMAT_WAV) {
        header->format = SF_FORMAT_RF64 | SF_FORMAT_FLOAT;
    }
    return sf_format_check(header) ||
           FAIL(error, "this format cannot hold %zu channels; use .wav", info.channel_count);
}

static bool start(SoundWriter *writer, SoundInfo info, double tail_seconds, Error *error)
{
    SF_INFO header;
    writer->channel_count = info.channel_count;
    writer->batch = ALLOCATE(float, (BATCH_FRAMES * info.channel_count));
    if (writer->batch == NULL) {
        return FAIL(error, OUT_OF_MEMORY);
    }
    if (!choose_format(writer->file_path, info, tail_seconds, &header, error) ||
        !atomic_file_open(&writer->atomic_file, writer->file_path, error)) {
        return false;
    }
    atomic_file_remove_on_signals(&writer->atomic_file);
    writer->is_temporary_open = true;
    writer->bytes_left = has_size_limit(header.format) ? max_bytes_in_32_bits : HUGE_VAL;
    writer->file = sf_open_fd(writer->atomic_file.descriptor, SFM_WRITE, &header, SF_FALSE);
    if (writer->file == NULL) {
        return FAIL(error, "cannot write it: %s", sf_strerror(NULL));
    }
    /* The PEAK chunk holds the time of day, so it is left out. RF64 has no PEAK chunk by default,
     * but gets one from SFC_SET_ADD_PEAK_CHUNK, even with SF_FALSE. */
    if ((header.format & SF_FORMAT_TYPEMASK) == SF_FORMAT_RF64) {
        sf_command(writer->file, SFC_RF64_AUTO_DOWNGRADE, NULL, SF_TRUE);
    } else {
        sf_command(writer->file, SFC_SET_ADD_PEAK_CHUNK, NULL, SF_FALSE);
    }
    if (sound_writer_marks_fuma(writer->file_path)) {
        sf_command(writer->file, SFC_WAVEX_SET_AMBISONIC, NULL, SF_AMBISONIC_B_FORMAT);
    }
    /* Without this, a sample above full scale wraps round in an integer format. */
    sf_command(writer->file, SFC_SET_CLIPPING, NULL, SF_TRUE);
    return true;
}

SoundWriter *sound_writer_open(const char *file_path, SoundInfo info, double tail_seconds,
                               Error *error)
{
    SoundWriter *writer = ALLOCATE(SoundWriter, 1);
    if (writer == NULL) {
        error_set(error, OUT_OF_MEMORY);
        return NULL;
    }
    writer->file_path = file_path;
    if (!start(writer, info, tail_seconds, error)) {
        error_prefix(error, "%s", file_path);
        sound_writer_close(writer);
        return NULL;
    }
    return writer;
}

void sound_writer_close(SoundWriter *writer)
{
    if (writer == NULL) {
        return;
    }
    if (writer->file != NULL) {
        sf_close(writer->file);
    }
    if (writer->is_temporary_open) {
        atomic_file_abandon(&writer->atomic_file);
    }
    free(writer->batch);
    free(writer);
}

static bool write_batch(SoundWriter *writer, Error *error)
{
    const sf_count_t frames = (sf_count_t)writer->batch_frames;
    writer->bytes_left -= (double)(writer->batch_frames * writer->channel_count * sizeof(float));
    writer->batch_frames = 0;
    if (writer->bytes_left < 0) {
        return FAIL(error, "%s: " TOO_LONG, writer->file_path);
    }
    return sf_writef_float(writer->file, writer->batch, frames) == frames ||
           FAIL(error, "%s: cannot write it: %s", writer->file_path, sf_strerror(writer->file));
}

bool sound_writer_write(SoundWriter *writer, float *const *channels, size_t frames, Error *error)
{
    for (size_t i = 0; i < frames; i++) {
        float *frame = writer->batch + writer->batch_frames++ * writer->channel_count;
        for (size_t channel = 0; channel < writer->channel_count; channel++) {
            frame[channel] = channels[channel][i];
        }
        if (writer->batch_frames == BATCH_FRAMES && !write_batch(writer, error)) {
            return false;
        }
    }
    return true;
}

bool sound_writer_commit(SoundWriter *writer, Error *error)
{
    if (!write_batch(writer, error)) {
        return false;
    }
    const int problem = sf_close(writer->file);
    writer->file = NULL;
    if (problem != SF_ERR_NO_ERROR) {
        return FAIL(error, "%s: cannot write it: %s", writer->file_path, sf_error_number(problem));
    }
    writer->is_temporary_open = false;
    return atomic_file_commit(&writer->atomic_file, error) ||
           FAIL_AT(error, "%s", writer->file_path);
}
