/* Writes a sound file of unknown length, which can be read at any moment, up to its last
 * checkpoint. Errors give the cause, and leave the naming of the file to the caller. */
#pragma once

#include "base/error.h"
#include "soundfile/audio_fifo.h"

typedef struct LiveWriter LiveWriter;

/* Whether the name ends in that of a format that can be written so. */
bool live_writer_check_name(const char *file_path, Error *error);

/* Takes the descriptor of a new, empty file, whatever the result. NULL on failure. */
LiveWriter *live_writer_open(int descriptor, const char *file_path, size_t channel_count,
                             unsigned sample_rate, Error *error);

/* Writes all that is in the spool now. */
bool live_writer_drain(LiveWriter *writer, AudioFifo *fifo, Error *error);
void live_writer_checkpoint(LiveWriter *writer);

/* Frees the writer, whatever the result. */
bool live_writer_close(LiveWriter *writer, Error *error);
