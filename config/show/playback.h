/* Opens and checks the sound files that sources play. */
#pragma once

#include "config/scene/scene.h"
#include "soundfile/reader.h"

/* Opens the file of the source with index `source`, and checks that there are enough sources for
 * all its channels. The reader borrows the file's name. Returns NULL on failure. */
SoundReader *playback_open(const NamedFile *file, size_t source, size_t source_count,
                           unsigned sample_rate, Error *error);

/* Tries to open each file that has been named since the scene's `last_stream_id` was equal to
 * `checked_stream_id`. */
bool playback_check_files(const Scene *scene, uint32_t checked_stream_id, Error *error);

/* Makes the source play the stream with this id, once it has been opened. */
void playback_set_stream(Scene *scene, size_t source, uint32_t stream_id);

/* Restores the file, the seek position and the stream id from `good`. Call this when a file could
 * not be opened. */
void playback_undo(Scene *scene, size_t source, const Playback *good);
