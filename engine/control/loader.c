#include "engine/control/loader.h"

bool loader_init(Loader *loader, Players *players, Error *error)
{
    loader->players = players;
    loader->good = ALLOCATE(Playback, players->format.source_count);
    loader->loads = ALLOCATE(LoadJob, players->format.source_count);
    loader->disk = disk_create();
    if (loader->good == NULL || loader->loads == NULL || loader->disk == NULL) {
        return FAIL(error, OUT_OF_MEMORY);
    }
    loader->worker = worker_create(error);
    return loader->worker != NULL;
}

void loader_release(Loader *loader)
{
    worker_destroy(loader->worker);
    for (size_t i = 0; i < loader->load_count; i++) {
        stream_destroy(loader->loads[i].stream);
    }
    disk_destroy(loader->disk);
    free(loader->loads);
    free(loader->good);
}

bool loader_is_loading(const Loader *loader, const Scene *scene)
{
    return scene->last_stream_id != loader->requested_stream_id || worker_is_busy(loader->worker);
}

static bool names_file(const LoadJob *load)
{
    return load->wanted.file.name[0] != '\0';
}

static void open_streams(void *data)
{
    Loader *loader = data;
    loader->has_failed = false;
    for (LoadJob *load = loader->loads; load < loader->loads + loader->load_count; load++) {
        if (!names_file(load)) {
            continue;
        }
        Error error;
        load->stream = stream_open(&load->wanted, load->source, &loader->players->format, &error);
        if (load->stream == NULL && !loader->has_failed) {
            loader->has_failed = true;
            loader->error = error;
        }
    }
}

bool loader_start(Loader *loader, const Scene *scene)
{
    if (scene->last_stream_id == loader->requested_stream_id || worker_is_busy(loader->worker)) {
        return true;
    }
    if (ring_buffer_count(loader->players->loaded_streams) > 0) {
        return false;
    }
    for (size_t source = 0; source < scene->source_count; source++) {
        const Playback *playback = &scene->sources[source].playback;
        if (playback->stream_id > loader->requested_stream_id) {
            loader->loads[loader->load_count++] = (LoadJob){.source = source, .wanted = *playback};
        }
    }
    loader->requested_stream_id = scene->last_stream_id;
    worker_start(loader->worker, open_streams, loader);
    return true;
}

bool loader_finish(Loader *loader, Scene *scene, Error *error)
{
    worker_finish(loader->worker);
    LoadedStream loaded_streams[MAX_SOURCES];
    size_t count = 0;
    for (const LoadJob *load = loader->loads; load < loader->loads + loader->load_count; load++) {
        if (load->stream != NULL) {
            disk_add(loader->disk, load->stream);
        }
        if (load->stream != NULL || !names_file(load)) {
            loaded_streams[count++] =
                (LoadedStream){load->stream, load->wanted.stream_id, load->source};
            loader->good[load->source] = load->wanted;
        } else if (scene->sources[load->source].playback.stream_id == load->wanted.stream_id) {
            playback_undo(scene, load->source, &loader->good[load->source]);
        }
    }
    loader->load_count = 0;
    ring_buffer_write(loader->players->loaded_streams, loaded_streams, count);
    *error = loader->error;
    return !loader->has_failed;
}

void loader_stop_ended_files(const Loader *loader, Scene *scene)
{
    for (size_t source = 0; scene->last_stream_id > 0 && source < scene->source_count; source++) {
        Playback *playback = &scene->sources[source].playback;
        if (playback->play != 0 && loader->players->each[source].ended_start == playback->start) {
            playback->play = 0;
            scene->revision++;
        }
    }
}

double loader_seconds(const Loader *loader, const Scene *scene, size_t source)
{
    const Playback *playback = &scene->sources[source].playback;
    const Player *player = &loader->players->each[source];
    if (playback->stream_id != player->frame_stream_id || playback->file.name[0] == '\0') {
        return playback->seek_seconds;
    }
    return player->frame / loader->players->format.sample_rate;
}
