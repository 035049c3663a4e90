/* Writes a sound file whose length is not known in advance, such as a live recording. The file can
 * be read at any moment, up to its last checkpoint. An error gives only the cause, and the caller
 * adds the file's name. */
#pragma once

#include "base/error.h"
#include "soundfile/audio_fifo.h"

typedef struct LiveWriter LiveWriter;

/* Returns true if the file name has the ending of a format that this writer supports. */
bool live_writer_check_name(const char *file_path, Error *error);

/* `descriptor` must be that of a new, empty file. The writer takes ownership of it, even on
 * failure. Returns NULL on failure. */
LiveWriter *live_writer_open(int descriptor, const char *file_path, size_t channel_count,
                             unsigned sample_rate, Error *error);

/* Writes all the frames that are in the audio FIFO at this moment. */
bool live_writer_drain(LiveWriter *writer, AudioFifo *fifo, Error *error);
/* Updates the file's header to cover all the frames written so far. */
void live_writer_checkpoint(LiveWriter *writer);

/* Closes the file and syncs it to the disk. Frees the writer, even on failure. */
bool live_writer_close(LiveWriter *writer, Error *error);
