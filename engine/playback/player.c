#include "engine/playback/player.h"

enum {
    FADING_TICKS = 4,
    /* If its audio FIFO holds less than this, a playhead fades out while it still has sound. */
    RESERVE_TICKS = FADING_TICKS + FADER_LAG_TICKS + 2,
};

REALTIME void player_apply(Player *player, const Change *change, uint64_t tick)
{
    player->request_tick = change->kind != CHANGE_LOOP ? tick : player->request_tick;
    if (change->kind == CHANGE_STREAM) {
        player->wanted_stream_id = change->stream_id;
    } else if (change->kind == CHANGE_PLAY) {
        player->plays = change->play.is_on;
        player->start = change->play.start;
    } else {
        player->loops = change->loops;
    }
}

REALTIME static void release_stream(LoadedStream *loaded)
{
    if (loaded->stream != NULL) {
        loaded->stream->is_released = true;
    }
    *loaded = (LoadedStream){0};
}

REALTIME void player_receive(Player *player, LoadedStream loaded)
{
    release_stream(&player->waiting);
    player->waiting = loaded;
}

REALTIME static double frame_in_file(const Stream *stream)
{
    return fmod(stream->first_frame + (double)stream->fifo.read, stream->pass_frames);
}

REALTIME static void fade(Fader *gain, bool is_open, bool at_once)
{
    const float size = at_once ? 1 : 1.0F / FADING_TICKS;
    const float step = is_open ? size : -size;
    fader_move(gain, (float)clamp((double)(gain->newest + step), 0, 1), at_once);
}

REALTIME bool player_change_playheads(Player *player, bool is_first)
{
    if (fader_is_closed(player->old_playhead.gain)) {
        release_stream(&player->old_playhead.loaded);
    }
    const uint32_t stream_id = player->waiting.stream_id;
    if (stream_id != 0 && stream_id <= player->wanted_stream_id &&
        player->old_playhead.loaded.stream == NULL) {
        player->old_playhead = player->playhead;
        player->old_playhead.is_running = false;
        player->playhead =
            (Playhead){.loaded = player->waiting, .is_running = player->playhead.is_running};
        player->waiting = (LoadedStream){0};
        const Stream *stream = player->playhead.loaded.stream;
        player->frame = stream != NULL ? frame_in_file(stream) : 0;
        player->frame_stream_id = stream_id;
    }
    fade(&player->old_playhead.gain, false, is_first);
    return !player->plays || player->playhead.loaded.stream_id == player->wanted_stream_id;
}

REALTIME bool player_update(Player *player, const EngineFormat *format, bool may_start,
                            bool is_first)
{
    Playhead *playhead = &player->playhead;
    const Stream *stream = playhead->loaded.stream;
    playhead->is_running = stream != NULL && player->plays && (playhead->is_running || may_start);
    if (stream == NULL) {
        return true;
    }
    const bool was_starved = playhead->is_starved;
    playhead->is_starved =
        audio_fifo_filled(&stream->fifo) < (int64_t)(RESERVE_TICKS * format->tick_frames);
    player->frame = frame_in_file(stream);
    const bool is_open = playhead->is_running && !playhead->is_starved;
    const bool starts_at_beginning =
        is_open && fader_is_closed(playhead->gain) && player->frame < 1;
    fade(&playhead->gain, is_open, is_first || starts_at_beginning);
    return was_starved || !playhead->is_starved;
}

/* Fades out the last frames of a pass, where the resampler already rings with the start of the next
 * pass. Without this, a resampled file that stops would end with a click from its own attack. */
REALTIME static void fade_ringing(float *samples, size_t frames, double frames_left,
                                  double ringing_frames)
{
    const size_t first = (size_t)clamp(frames_left - ringing_frames, 0, (double)frames);
    for (size_t i = first; i < frames; i++) {
        const double fraction = (frames_left - (double)i) / ringing_frames;
        samples[i] *= (float)(fraction * fraction * fraction);
    }
}

/* `frames_left` counts the frames until the file stops. It is infinity if the file loops. */
REALTIME static void mix(const Playhead *playhead, PlaybackMix *sound, Span whole, size_t frames,
                         double frames_left)
{
    const Stream *stream = playhead->loaded.stream;
    const AudioFifo *fifo = &stream->fifo;
    const Span span = {whole.offset, frames, whole.tick_frames};
    for (size_t channel = 0; channel < fifo->channel_count; channel++) {
        const size_t source = playhead->loaded.source + channel;
        float *sum = bus_channel(&sound->bus, source);
        if (sound->channels[source] == NULL) {
            memset(sum, 0, whole.frames * sizeof(float));
            sound->channels[source] = sum;
        }
        float samples[MAX_TICK_FRAMES];
        audio_fifo_get(fifo, channel, samples, frames);
        fade_ringing(samples, frames, frames_left, stream->ringing_frames);
        sound->kernels->mix(sum, samples, fader_curve(playhead->gain), span);
    }
}

/* Returns how many frames the playhead has advanced. Unless it loops, it stops with no fade at the
 * end of the file, which leaves it at the beginning. */
REALTIME static size_t render_playhead(Playhead *playhead, bool loops, PlaybackMix *sound,
                                       Span span)
{
    Stream *stream = playhead->loaded.stream;
    const bool is_heard = !fader_is_closed(playhead->gain);
    if (stream == NULL || !(playhead->is_running || is_heard)) {
        return 0;
    }
    const double frames_left = loops ? HUGE_VAL : ceil(stream->pass_frames - frame_in_file(stream));
    const bool ends = frames_left <= (double)span.frames;
    const size_t frames = ends ? (size_t)frames_left : span.frames;
    if (is_heard && audio_fifo_filled(&stream->fifo) >= (int64_t)frames) {
        mix(playhead, sound, span, frames, frames_left);
    }
    stream->fifo.read += frames;
    if (ends) {
        *playhead = (Playhead){.loaded = playhead->loaded};
    }
    return frames;
}

REALTIME size_t player_render(Player *player, PlaybackMix *sound, Span span)
{
    render_playhead(&player->old_playhead, player->loops, sound, span);
    const bool was_running = player->playhead.is_running;
    const size_t frames = render_playhead(&player->playhead, player->loops, sound, span);
    /* If a file ends just as another file is requested, the new file must still play. */
    if (was_running && !player->playhead.is_running &&
        player->playhead.loaded.stream_id == player->wanted_stream_id) {
        player->plays = false;
        player->ended_start = player->start;
    }
    return frames;
}
