/* The sound files that sources play. playback.c is also the storage of their parameters. */
#pragma once

#include "config/scene/scene.h"
#include "soundfile/reader.h"

/* Opens the file of the source with that index, and checks that there are sources for all its
 * channels. Keeps the file's name. NULL on failure. */
SoundReader *playback_open(const NamedFile *file, size_t source, size_t source_count,
                           unsigned sample_rate, Error *error);

/* Tries each file that has been named since the scene's `last_stream_id` was `checked_stream_id`.
 */
bool playback_check_files(const Scene *scene, uint32_t checked_stream_id, Error *error);

/* After a file could not be opened: puts back the file, place and take of `good`. */
void playback_undo(Scene *scene, size_t source, const Playback *good);
