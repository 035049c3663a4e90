/* Defines the storage of a source's sound file and its transport. */
#include "base/text.h"
#include "config/params/storage/storages.h"
#include "config/show/playback.h"

static void set_played_file(Scene *scene, const Setting *setting)
{
    NamedFile *file = setting->field;
    if (file->name[0] == '\0' && setting->value.text[0] == '\0') {
        return;
    }
    text_copy(file->name, sizeof file->name, setting->value.text);
    file->origin = setting->context->origin;
    file->stamp = ++scene->last_stream_id;
    scene->sources[setting->target.index].playback.seek_seconds = 0;
    playback_set_stream(scene, setting->target.index, scene->last_stream_id);
}

const Storage as_played_file = {
    .check = storage_find_file_if_named, .set = set_played_file, .get = storage_get_named_file};

static void seek_in_file(Scene *scene, const Setting *setting)
{
    if (scene->sources[setting->target.index].playback.file.name[0] != '\0') {
        playback_set_stream(scene, setting->target.index, ++scene->last_stream_id);
    }
}

const Storage as_seek = {.after_set = seek_in_file};

static void post_play(Scene *scene, const Setting *setting)
{
    Change change = storage_change_for(scene, setting);
    change.play = (PlayChange){setting->value.numbers[0] > 0,
                               ++scene->sources[setting->target.index].playback.start};
    outbox_post(scene->outbox, &change);
}

const Storage as_play = {.after_set = post_play};

static void post_loop(Scene *scene, const Setting *setting)
{
    Change change = storage_change_for(scene, setting);
    change.loops = setting->value.numbers[0] > 0;
    outbox_post(scene->outbox, &change);
}

const Storage as_loop = {.after_set = post_loop};
