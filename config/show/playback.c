#include "config/show/playback.h"

SoundReader *playback_open(const NamedFile *file, size_t source, size_t source_count,
                           unsigned sample_rate, Error *error)
{
    SoundReader *reader = sound_reader_open(file->name, sample_rate, error);
    const size_t channel_count = reader != NULL ? sound_reader_info(reader).channel_count : 0;
    if (source + channel_count > source_count) {
        error_set(error, "%s: its %zu channels would end at source %zu, and there are %zu sources",
                  file->name, channel_count, source + channel_count, source_count);
        sound_reader_close(reader);
        reader = NULL;
    }
    if (reader == NULL) {
        fail_from(&file->origin, error);
    }
    return reader;
}

bool playback_check_files(const Scene *scene, uint32_t checked_stream_id, Error *error)
{
    for (size_t source = 0; source < scene->source_count; source++) {
        const NamedFile *file = &scene->sources[source].playback.file;
        if (file->name[0] == '\0' || file->stamp <= checked_stream_id) {
            continue;
        }
        SoundReader *reader = playback_open(file, source, scene->source_count, 0, error);
        if (reader == NULL) {
            return false;
        }
        sound_reader_close(reader);
    }
    return true;
}

void playback_set_stream(Scene *scene, size_t source, uint32_t stream_id)
{
    scene->sources[source].playback.stream_id = stream_id;
    const Change change = {CHANGE_STREAM, (uint32_t)source, .stream_id = stream_id};
    outbox_post(scene->outbox, &change);
}

void playback_undo(Scene *scene, size_t source, const Playback *good)
{
    Playback *playback = &scene->sources[source].playback;
    playback->file = good->file;
    playback->seek_seconds = good->seek_seconds;
    playback_set_stream(scene, source, good->stream_id);
    scene->revision++;
}
