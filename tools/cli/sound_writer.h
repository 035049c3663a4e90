/* Writes a sound file in the format that its extension names. The same sound always gives the same
 * bytes. */
#pragma once

#include "soundfile/reader.h"

typedef struct SoundWriter SoundWriter;

/* Opens a writer for `info.seconds` of sound and up to `tail_seconds` more. The writer keeps the
 * `file_path` pointer. Returns NULL on failure; all errors name the file. An existing file of that
 * name is unchanged until sound_writer_commit() succeeds. */
SoundWriter *sound_writer_open(const char *file_path, SoundInfo info, double tail_seconds,
                               Error *error);
void sound_writer_close(SoundWriter *writer);

bool sound_writer_write(SoundWriter *writer, float *const *channels, size_t frames, Error *error);
bool sound_writer_commit(SoundWriter *writer, Error *error);

/* Returns true if a file of this name is marked as Ambisonic B-format, which readers treat as
 * FuMa. */
bool sound_writer_marks_fuma(const char *file_path);
