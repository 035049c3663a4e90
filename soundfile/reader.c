#include "soundfile/reader.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <sndfile.h>
#include <soxr.h>
#include <string.h>
#include <unistd.h>

#include "base/bounds.h"
#include "base/memory.h"
#include "dsp/core/kernels.h"
#include "dsp/kernels/dispatch.h"
#include "soundfile/memory_check.h"

enum {
    READ_AHEAD_FRAMES = 1024,
    CACHED_FRAMES = 32,
    LOG_SIZE = 16384,
    DECIMAL = 10,
    /* After a seek, libsndfile's MP3 and Vorbis decoders give silence or wrong samples for a while.
     * Decoding therefore starts this much earlier. */
    PRE_ROLL_SECONDS = 2,
    /* The resampler's filter reaches this far each way, at the lower of its two rates. */
    RINGING_FRAMES = 128,
};

/* A recorder that writes to a pipe cannot know the length, and puts 2 or 4 GiB in the header. */
static const long long unknown_length_from = 0x7F000000;
static const long long unknown_length_to = 0xFFFFFFFF;

struct SoundReader {
    const char *file_path;
    int descriptor;
    SNDFILE *file;
    SF_INFO header;
    sf_count_t frames_read;
    unsigned sample_rate;
    soxr_t resampler; /* This is NULL if the file is read at its own rate. */
    bool has_dropped_samples;
    bool loops;
    /* This is the length of one pass of the loop, in the file's frames. It is 0 during the first
     * pass. */
    sf_count_t pass_frames;
    bool has_fault;
    Error fault; /* Keeps the error that ended a pass early, until it is reported. */
    float *read_ahead;
    float *interleaved;
};

static bool overstates_length(const char *log, const char *field)
{
    static const char remark[] = " (should be ";
    const char *line = strstr(log, field);
    if (line == NULL) {
        return false;
    }
    char *rest = NULL;
    const long long stated = strtoll(line + strlen(field), &rest, DECIMAL);
    const bool is_unknown = stated >= unknown_length_from && stated <= unknown_length_to;
    return !is_unknown && strncmp(rest, remark, strlen(remark)) == 0 &&
           stated > strtoll(rest + strlen(remark), NULL, DECIMAL) + 1;
}

/* libsndfile opens a truncated file without an error, and mentions the problem only in its log. */
static bool is_truncated(const SoundReader *reader)
{
    /* These are the labels of the length in the logs for WAV, AIFF, AU, W64 and RF64. */
    static const char *const length_fields[] = {
        "data : ", "SSND : ", "Data Size   : ", "riff : ", "Riff size : "};
    char log[LOG_SIZE] = "";
    sf_command(reader->file, SFC_GET_LOG_INFO, log, sizeof log);
    for (size_t i = 0; i < COUNT_OF(length_fields); i++) {
        if (overstates_length(log, length_fields[i])) {
            return true;
        }
    }
    const SF_INFO *header = &reader->header;
    const bool is_ogg = (header->format & SF_FORMAT_TYPEMASK) == SF_FORMAT_OGG;
    return is_ogg && header->seekable && header->frames == SF_COUNT_MAX;
}

static bool open_file(SoundReader *reader, Error *error)
{
    if (!sound_file_has_memory()) {
        return FAIL(error, OUT_OF_MEMORY);
    }
    reader->descriptor = open(reader->file_path, O_RDONLY | O_CLOEXEC);
    if (reader->descriptor < 0) {
        return FAIL(error, "cannot open it: %s", strerror(errno));
    }
    reader->file = sf_open_fd(reader->descriptor, SFM_READ, &reader->header, SF_FALSE);
    if (reader->file == NULL) {
        return FAIL(error, "not a sound file, or one that is damaged or cut short: %s",
                    sf_strerror(NULL));
    }
    const int rate = reader->header.samplerate;
    if (rate < MIN_SAMPLE_RATE || rate > MAX_SAMPLE_RATE) {
        return FAIL(error, "its sample rate is %d Hz; expected %d to %d", rate, MIN_SAMPLE_RATE,
                    MAX_SAMPLE_RATE);
    }
    if (is_truncated(reader)) {
        return FAIL(error, "it is cut short: the end of the sound is missing");
    }
    return reader->header.frames > 0 || FAIL(error, "it holds no sound");
}

/* Fails if reading ended with an error, or before the length in the header. The length is not
 * checked for an MP3 file, where it is a guess, or for a pipe, which has none. */
static bool check_end(const SoundReader *reader, Error *error)
{
    const SF_INFO *header = &reader->header;
    const bool knows_length = header->seekable && header->frames != SF_COUNT_MAX &&
                              (header->format & SF_FORMAT_TYPEMASK) != SF_FORMAT_MPEG;
    if (sf_error(reader->file) != SF_ERR_NO_ERROR ||
        (knows_length && reader->frames_read < header->frames)) {
        return FAIL(error, "%s: it is damaged or cut short at %.3f s", reader->file_path,
                    (double)reader->frames_read / header->samplerate);
    }
    return true;
}

static void close_file(SoundReader *reader)
{
    if (reader->file != NULL) {
        sf_close(reader->file);
        close(reader->descriptor);
        reader->file = NULL;
    }
}

static size_t read_from_file(SoundReader *reader, float *samples, size_t frames)
{
    const sf_count_t count =
        reader->file != NULL ? sf_readf_float(reader->file, samples, (sf_count_t)frames) : 0;
    reader->frames_read += count;
    return (size_t)count;
}

/* Goes back to the start. Some formats cannot seek, so their files are opened again. On failure the
 * file is left closed. */
static bool rewind_file(SoundReader *reader, Error *error)
{
    reader->frames_read = 0;
    if (reader->header.seekable && sf_error(reader->file) == SF_ERR_NO_ERROR &&
        sf_seek(reader->file, 0, SEEK_SET) == 0) {
        return true;
    }
    const SF_INFO header = reader->header;
    close_file(reader);
    reader->header = (SF_INFO){0};
    const bool is_open = open_file(reader, error) && (reader->header.channels == header.channels ||
                                                      FAIL(error, "it has been replaced"));
    reader->header = header;
    if (!is_open) {
        close_file(reader);
    }
    return is_open || FAIL_AT(error, "%s", reader->file_path);
}

/* Starts the next pass of the loop. Returns false if nothing more can be read. Damage in the file
 * is recorded on the first pass only. */
static bool begin_next_pass(SoundReader *reader)
{
    if (reader->file == NULL) {
        return false;
    }
    const bool was_empty = reader->frames_read == 0;
    if (reader->pass_frames == 0) {
        reader->pass_frames = was_empty ? 1 : reader->frames_read;
        reader->has_fault = !check_end(reader, &reader->fault);
    }
    if (was_empty) {
        close_file(reader);
    } else if (!rewind_file(reader, &reader->fault)) {
        reader->has_fault = true;
    }
    return reader->file != NULL;
}

static size_t read_frames(SoundReader *reader, float *samples, size_t frames)
{
    size_t done = read_from_file(reader, samples, frames);
    while (done < frames && reader->loops && begin_next_pass(reader)) {
        done +=
            read_from_file(reader, samples + done * (size_t)reader->header.channels, frames - done);
    }
    return done;
}

/* libsoxr calls this to get its input. The samples are sanitised here as well as in the engine,
 * because one NaN would spread through the resampler. */
static size_t supply_resampler(void *context, soxr_in_t *samples, size_t frames)
{
    SoundReader *reader = context;
    const size_t count = read_frames(reader, reader->read_ahead, frames);
    const size_t sample_count = count * (size_t)reader->header.channels;
    for (size_t i = 0; i < sample_count; i++) {
        reader->has_dropped_samples |= !isfinite(reader->read_ahead[i]);
    }
    scalar_kernels.sanitise(reader->read_ahead, reader->read_ahead, sample_count);
    *samples = reader->read_ahead;
    return count;
}

static bool prepare(SoundReader *reader, unsigned sample_rate, Error *error)
{
    const size_t channel_count = (size_t)reader->header.channels;
    const unsigned own_rate = (unsigned)reader->header.samplerate;
    reader->sample_rate = sample_rate != 0 ? sample_rate : own_rate;
    reader->read_ahead = ALLOCATE(float, (READ_AHEAD_FRAMES * channel_count));
    reader->interleaved = ALLOCATE(float, (READ_AHEAD_FRAMES * channel_count));
    if (reader->read_ahead == NULL || reader->interleaved == NULL) {
        return FAIL(error, OUT_OF_MEMORY);
    }
    if (reader->sample_rate == own_rate) {
        return true;
    }
    if (!resampler_has_memory(channel_count, READ_AHEAD_FRAMES)) {
        return FAIL(error, OUT_OF_MEMORY);
    }
    soxr_error_t problem = NULL;
    reader->resampler =
        soxr_create(own_rate, sample_rate, (unsigned)channel_count, &problem, NULL, NULL, NULL);
    if (problem != NULL) {
        return FAIL(error, "cannot resample it: %s", problem);
    }
    soxr_set_input_fn(reader->resampler, supply_resampler, reader, READ_AHEAD_FRAMES);
    return true;
}

SoundReader *sound_reader_open(const char *file_path, unsigned sample_rate, Error *error)
{
    SoundReader *reader = ALLOCATE(SoundReader, 1);
    if (reader == NULL) {
        error_set(error, OUT_OF_MEMORY);
        return NULL;
    }
    reader->file_path = file_path;
    if (!open_file(reader, error) || !prepare(reader, sample_rate, error)) {
        error_prefix(error, "%s", file_path);
        sound_reader_close(reader);
        return NULL;
    }
    return reader;
}

void sound_reader_close(SoundReader *reader)
{
    if (reader == NULL) {
        return;
    }
    soxr_delete(reader->resampler);
    close_file(reader);
    free(reader->read_ahead);
    free(reader->interleaved);
    free(reader);
}

SoundInfo sound_reader_info(const SoundReader *reader)
{
    const SF_INFO *header = &reader->header;
    return (SoundInfo){(size_t)header->channels, reader->sample_rate,
                       (double)header->frames / header->samplerate};
}

bool sound_reader_is_b_format(const SoundReader *reader)
{
    return sf_command(reader->file, SFC_WAVEX_GET_AMBISONIC, NULL, 0) == SF_AMBISONIC_B_FORMAT;
}

bool sound_reader_dropped_samples(const SoundReader *reader)
{
    return reader->has_dropped_samples;
}

static double resampling_ratio(const SoundReader *reader)
{
    return (double)reader->sample_rate / reader->header.samplerate;
}

double sound_reader_loop_from(SoundReader *reader, double seconds)
{
    const SF_INFO *header = &reader->header;
    const sf_count_t first =
        (sf_count_t)fmin(round(seconds * header->samplerate), (double)header->frames - 1);
    const int container = header->format & SF_FORMAT_TYPEMASK;
    const bool needs_pre_roll = container == SF_FORMAT_OGG || container == SF_FORMAT_MPEG;
    const sf_count_t sought =
        first - (needs_pre_roll ? (sf_count_t)PRE_ROLL_SECONDS * header->samplerate : 0);
    if (sought > 0 && header->seekable && sf_seek(reader->file, sought, SEEK_SET) == sought) {
        reader->frames_read = sought;
    }
    for (size_t count = 1; reader->frames_read < first && count > 0;) {
        const size_t left = (size_t)(first - reader->frames_read);
        count = read_from_file(reader, reader->read_ahead, smaller(left, READ_AHEAD_FRAMES));
    }
    reader->loops = true;
    return (double)reader->frames_read * resampling_ratio(reader);
}

double sound_reader_pass_frames(const SoundReader *reader)
{
    return reader->pass_frames > 0 ? (double)reader->pass_frames * resampling_ratio(reader)
                                   : HUGE_VAL;
}

double sound_reader_ringing_frames(const SoundReader *reader)
{
    return reader->resampler != NULL ? RINGING_FRAMES * fmax(1, resampling_ratio(reader)) : 0;
}

static bool report_fault(SoundReader *reader, Error *error)
{
    if (!reader->has_fault) {
        return true;
    }
    reader->has_fault = false;
    *error = reader->fault;
    return false;
}

/* Reads up to READ_AHEAD_FRAMES frames into the channels, starting at index `first`. Returns the
 * number of frames read. */
static size_t read_chunk(SoundReader *reader, float *const *channels, size_t first, size_t frames)
{
    const size_t channel_count = (size_t)reader->header.channels;
    const size_t count = reader->resampler != NULL
                             ? soxr_output(reader->resampler, reader->interleaved, frames)
                             : read_frames(reader, reader->interleaved, frames);
    /* De-interleaves a few frames at a time, so that they stay in the cache for all channels. */
    for (size_t start = 0; start < count; start += CACHED_FRAMES) {
        const size_t end = smaller(start + CACHED_FRAMES, count);
        for (size_t channel = 0; channel < channel_count; channel++) {
            for (size_t i = start; i < end; i++) {
                channels[channel][first + i] = reader->interleaved[i * channel_count + channel];
            }
        }
    }
    return count;
}

bool sound_reader_read(SoundReader *reader, float *const *channels, size_t frames,
                       size_t *sound_frames, Error *error)
{
    size_t done = 0;
    for (size_t count = 1; count > 0 && done < frames; done += count) {
        const size_t left = frames - done;
        count = read_chunk(reader, channels, done, smaller(left, READ_AHEAD_FRAMES));
    }
    *sound_frames = done;
    for (size_t channel = 0; channel < (size_t)reader->header.channels; channel++) {
        memset(channels[channel] + done, 0, (frames - done) * sizeof(float));
    }
    if (reader->loops) {
        return report_fault(reader, error);
    }
    return done == frames || check_end(reader, error);
}
