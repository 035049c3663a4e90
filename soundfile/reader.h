/* Reads a sound file block by block, at any sample rate. */
#pragma once

#include "base/error.h"

enum {
    /* As in libsndfile. */
    MAX_FILE_CHANNELS = 1024
};

typedef struct SoundReader SoundReader;

typedef struct {
    size_t channel_count;
    unsigned sample_rate; /* as it is read */
    double seconds;       /* as the header has it */
} SoundInfo;

/* A rate of 0 is the file's own. Keeps `path`. NULL on failure; all errors name the file. */
SoundReader *sound_reader_open(const char *file_path, unsigned sample_rate, Error *error);
void sound_reader_close(SoundReader *reader);

SoundInfo sound_reader_info(const SoundReader *reader);

/* Whether the header marks it as B-format, as that of an .amb file does. */
bool sound_reader_is_b_format(const SoundReader *reader);

/* Whether it has met NaN or infinity while resampling, and taken that for silence. */
bool sound_reader_dropped_samples(const SoundReader *reader);

/* Before the first read: goes to that time, or to the last frame, and has the file start again with
 * no seam whenever it ends. A pass ends early where the file is damaged, and one read fails to say
 * so. Returns the place, in frames as they are read. */
double sound_reader_loop_from(SoundReader *reader, double seconds);

/* The length of a pass in those frames; infinity until the first has been read to its end. */
double sound_reader_pass_frames(const SoundReader *reader);

/* How many frames at the end of a pass already ring with the start of the next. */
double sound_reader_ringing_frames(const SoundReader *reader);

/* Fills `frames`, at most MAX_PERIOD, of each channel, with zeros after the end. `sound_frames` is
 * how many came from the file. */
bool sound_reader_read(SoundReader *reader, float *const *channels, size_t frames,
                       size_t *sound_frames, Error *error);
