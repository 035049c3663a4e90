/* Writes a sound file, in the format that its name ends in. The same sound gives the same bytes. */
#pragma once

#include "soundfile/reader.h"

typedef struct SoundWriter SoundWriter;

/* It will get `info.seconds` of sound, and up to `tail_seconds` more. Keeps `path`. NULL on
 * failure; all errors name the file. Until sound_writer_commit() succeeds, a file of that name
 * stays as it is. */
SoundWriter *sound_writer_open(const char *file_path, SoundInfo info, double tail_seconds,
                               Error *error);
void sound_writer_close(SoundWriter *writer);

bool sound_writer_write(SoundWriter *writer, float *const *channels, size_t frames, Error *error);
bool sound_writer_commit(SoundWriter *writer, Error *error);

/* Whether a file of that name is marked as B-format, which readers take for FuMa. */
bool sound_writer_marks_fuma(const char *file_path);
