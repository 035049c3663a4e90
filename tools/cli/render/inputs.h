/* Reads the input files of `recinto render`, one block at a time. */
#pragma once

#include "tools/cli/render/ambisonic.h"

/* A zeroed struct has no open files. */
typedef struct {
    /* This has the total number of source channels, and the duration of the longest file. */
    SoundInfo info;
    SoundReader *readers[MAX_SOURCES];
    size_t reader_count;
    SoundReader *ambisonic_reader; /* This may be NULL. */
    AmbisonicInput ambisonic;
    /* This many frames of silence remain to be read instead of files. */
    size_t silent_frames;
    size_t block_frames;
    float *sources[MAX_SOURCES];
    float *harmonics[MAX_HARMONICS]; /* An entry is NULL if the file lacks that harmonic. */
} InputFiles;

/* Opens all input files. Call input_files_close() whatever the result. */
bool input_files_open(InputFiles *files, const RenderOptions *options, Error *error);
/* Makes `seconds` of silence the input. Call this when there are no input files. */
void input_files_use_silence(InputFiles *files, double seconds);
void input_files_close(InputFiles *files);

/* Allocates the buffers. Call this after `ambisonic` has been filled in. Returns false when out of
 * memory. */
bool input_files_allocate(InputFiles *files, size_t block_frames);
/* Reads the next block. `sound_frames` is set to the number of frames that the longest file
 * filled. */
bool input_files_read(InputFiles *files, size_t *sound_frames, Error *error);
