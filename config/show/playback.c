#include "config/show/playback.h"

#include "base/text.h"
#include "config/params/storage.h"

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

static void post_stream_id(Scene *scene, size_t source, uint32_t stream_id)
{
    scene->sources[source].playback.stream_id = stream_id;
    const Change change = {
        .control = CONTROL_STREAM, .index = (uint32_t)source, .identity = stream_id};
    outbox_post(scene->outbox, &change);
}

void playback_undo(Scene *scene, size_t source, const Playback *good)
{
    Playback *playback = &scene->sources[source].playback;
    playback->file = good->file;
    playback->seek_seconds = good->seek_seconds;
    post_stream_id(scene, source, good->stream_id);
    scene->revision++;
}

static void set_played_file(Scene *scene, void *field, const Setting *setting)
{
    NamedFile *file = field;
    if (file->name[0] == '\0' && setting->value.text[0] == '\0') {
        return;
    }
    text_copy(file->name, sizeof file->name, setting->value.text);
    file->origin = setting->context->origin;
    file->stamp = ++scene->last_stream_id;
    scene->sources[setting->target.index].playback.seek_seconds = 0;
    post_stream_id(scene, setting->target.index, scene->last_stream_id);
}

const Storage as_played_file = {storage_find_file_if_named, set_played_file,
                                storage_get_named_file};

static void set_seek(Scene *scene, void *field, const Setting *setting)
{
    *(double *)field = setting->value.numbers[0];
    if (scene->sources[setting->target.index].playback.file.name[0] != '\0') {
        post_stream_id(scene, setting->target.index, ++scene->last_stream_id);
    }
}

const Storage as_seek = {.set = set_seek, .get = storage_get_number};

static void set_play(Scene *scene, void *field, const Setting *setting)
{
    *(double *)field = setting->value.numbers[0];
    Change change = storage_change_for(scene, setting);
    change.values[0] = (float)setting->value.numbers[0];
    change.identity = ++scene->sources[setting->target.index].playback.start;
    outbox_post(scene->outbox, &change);
}

const Storage as_play = {.set = set_play, .get = storage_get_number};
