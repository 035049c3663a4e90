/* Reads a sound file block by block with libsndfile, and resamples it to any rate with libsoxr. */
#pragma once

#include "base/error.h"

enum {
    /* This is libsndfile's own limit. */
    MAX_FILE_CHANNELS = 1024
};

typedef struct SoundReader SoundReader;

typedef struct {
    size_t channel_count;
    unsigned sample_rate; /* This is the rate after resampling. */
    double seconds;       /* This is the length that the header states. */
} SoundInfo;

/* Opens a file to be read at `sample_rate`, or at its own rate if that is 0. Returns NULL on
 * failure. The reader keeps the pointer `file_path`, and its errors name the file. */
SoundReader *sound_reader_open(const char *file_path, unsigned sample_rate, Error *error);
void sound_reader_close(SoundReader *reader);

SoundInfo sound_reader_info(const SoundReader *reader);

/* Returns true if the header marks the file as Ambisonic B-format, as in an .amb file. */
bool sound_reader_is_b_format(const SoundReader *reader);

/* Returns true if the reader has replaced NaN or infinity with silence while resampling. */
bool sound_reader_dropped_samples(const SoundReader *reader);

/* Seeks to `seconds`, or to the last frame if the file is shorter, and makes the file loop
 * seamlessly. Returns the position in frames at the output rate. Call this before the first read.
 * If the file is damaged, each pass of the loop ends at the damage. One read then returns false and
 * reports the error. */
double sound_reader_loop_from(SoundReader *reader, double seconds);

/* Returns the length of one pass of the loop, in frames at the output rate. Returns infinity until
 * the first pass has been read to its end. */
double sound_reader_pass_frames(const SoundReader *reader);

/* Returns how many frames at the end of a pass already hold the resampler's ringing from the start
 * of the next pass. */
double sound_reader_ringing_frames(const SoundReader *reader);

/* Fills `frames` frames of each channel, at most MAX_PERIOD, with zeros after the end of the file.
 * Sets `sound_frames` to the number of frames that came from the file. */
bool sound_reader_read(SoundReader *reader, float *const *channels, size_t frames,
                       size_t *sound_frames, Error *error);
