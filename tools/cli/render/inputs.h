/* The files that `recinto render` reads, a block at a time. */
#pragma once

#include "tools/cli/render/ambisonic.h"

/* All zeros is closed. */
typedef struct {
    SoundInfo info; /* the sources' channels, and the longest of all files */
    SoundReader *readers[MAX_SOURCES];
    size_t reader_count;
    SoundReader *ambisonic_reader; /* may be NULL */
    AmbisonicInput ambisonic;
    size_t silent_frames; /* still to come, in place of files */
    size_t block_frames;
    float *sources[MAX_SOURCES];
    float *harmonics[MAX_HARMONICS]; /* NULL for those that the file lacks */
} InputFiles;

/* input_files_close() is safe whatever the result. */
bool input_files_open(InputFiles *files, const RenderOptions *options, Error *error);
/* Where there are none: so much silence counts as the input. */
void input_files_use_silence(InputFiles *files, double seconds);
void input_files_close(InputFiles *files);

/* Once `ambisonic` has been filled in. False when out of memory. */
bool input_files_allocate(InputFiles *files, size_t block_frames);
/* `sound_frames` is how much of the block the longest file filled. */
bool input_files_read(InputFiles *files, size_t *sound_frames, Error *error);
