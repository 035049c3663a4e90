/* Defines the storage of a source's sound file and its transport. */
#include "base/text.h"
#include "config/params/storage/storages.h"
#include "config/show/playback.h"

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
    playback_set_stream(scene, setting->target.index, scene->last_stream_id);
}

const Storage as_played_file = {storage_find_file_if_named, set_played_file,
                                storage_get_named_file};

static void set_seek(Scene *scene, void *field, const Setting *setting)
{
    *(double *)field = setting->value.numbers[0];
    if (scene->sources[setting->target.index].playback.file.name[0] != '\0') {
        playback_set_stream(scene, setting->target.index, ++scene->last_stream_id);
    }
}

const Storage as_seek = {.set = set_seek, .get = storage_get_numbers};

static void set_play(Scene *scene, void *field, const Setting *setting)
{
    *(double *)field = setting->value.numbers[0];
    Change change = storage_change_for(scene, setting);
    change.play = (PlayChange){setting->value.numbers[0] > 0,
                               ++scene->sources[setting->target.index].playback.start};
    outbox_post(scene->outbox, &change);
}

const Storage as_play = {.set = set_play, .get = storage_get_numbers};

static void set_loop(Scene *scene, void *field, const Setting *setting)
{
    *(double *)field = setting->value.numbers[0];
    Change change = storage_change_for(scene, setting);
    change.loops = setting->value.numbers[0] > 0;
    outbox_post(scene->outbox, &change);
}

const Storage as_loop = {.set = set_loop, .get = storage_get_numbers};
