#include "engine/playback/players.h"

bool players_allocate(Players *players, const EngineFormat *format)
{
    players->format = *format;
    players->each = ALLOCATE(Player, format->source_count);
    players->loaded_streams = ring_buffer_create(format->source_count, sizeof(LoadedStream));
    players->sound.kernels = format->kernels;
    players->sound.channels = ALLOCATE(const float *, format->source_count);
    return players->each != NULL && players->loaded_streams != NULL &&
           players->sound.channels != NULL &&
           bus_allocate(&players->sound.bus, format->source_count, format->tick_frames);
}

void players_release(Players *players)
{
    free(players->each);
    ring_buffer_destroy(players->loaded_streams);
    free((void *)players->sound.channels);
    free(players->sound.bus.samples);
}

REALTIME void players_apply(Players *players, const Change *change)
{
    player_apply(&players->each[change->index], change, players->tick);
    if (change->kind == CHANGE_STREAM) {
        players->used_count = larger(players->used_count, change->index + 1);
    }
}

REALTIME void players_update(Players *players, bool is_first)
{
    for (size_t count = ring_buffer_count(players->loaded_streams); count > 0; count--) {
        LoadedStream loaded;
        ring_buffer_read(players->loaded_streams, &loaded);
        player_receive(&players->each[loaded.source], loaded);
        players->used_count = larger(players->used_count, loaded.source + 1);
    }
    uint64_t first_awaited = UINT64_MAX;
    for (Player *player = players->each; player < players->each + players->used_count; player++) {
        if (!player_change_playheads(player, is_first) && player->request_tick < first_awaited) {
            first_awaited = player->request_tick;
        }
    }
    for (Player *player = players->each; player < players->each + players->used_count; player++) {
        if (!player_update(player, &players->format, player->request_tick < first_awaited,
                           is_first)) {
            atomic_fetch_add_explicit(&players->underruns, 1, memory_order_relaxed);
        }
    }
    players->tick++;
}

REALTIME const float *const *players_render(Players *players, uint64_t frame, Span span)
{
    PlaybackMix *sound = &players->sound;
    if (players->used_count > 0) {
        memset((void *)sound->channels, 0, players->format.source_count * sizeof(float *));
    }
    size_t longest = 0;
    for (size_t i = 0; i < players->used_count; i++) {
        longest = larger(longest, player_render(&players->each[i], sound, span));
    }
    if (longest > 0) {
        atomic_store_explicit(&players->played_until, frame + longest, memory_order_relaxed);
    }
    return sound->channels;
}
