#include "dsp/binaural/tail.h"

static bool build(Tail *tail, const Format *format, const Tails *tails, Error *error)
{
    const size_t count = tails->responses.channel_count;
    tail->kernels = format->kernels;
    tail->mesh = tails->mesh;
    if (!bus_allocate(&tail->inputs, count, format->tick_frames) ||
        !bus_allocate(&tail->outputs, count, format->tick_frames) ||
        !late_part_start(&tail->late, format, tails->frames, count, error)) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        late_part_set(&tail->late, i, bus_channel(&tails->responses, i));
    }
    return true;
}

Tail *tail_create(const Format *format, const Head *head, Error *error)
{
    Tail *tail = ALLOCATE(Tail, 1);
    error_set(error, OUT_OF_MEMORY);
    if (tail == NULL || !build(tail, format, &head->tails, error)) {
        tail_destroy(tail);
        return NULL;
    }
    return tail;
}

void tail_destroy(Tail *tail)
{
    if (tail != NULL) {
        late_part_release(&tail->late);
        free(tail->inputs.samples);
        free(tail->outputs.samples);
        free(tail);
    }
}

REALTIME void tail_aim(const Tail *tail, TailFeed *feed, Vector direction, float gain, bool at_once)
{
    const HeadBlend blend =
        head_blend_sharpen(head_blend_of(mesh_locate(tail->mesh, direction, &feed->triangle)));
    Levels levels = {(float[MAX_TAILS]){0}, (uint32_t[MAX_TAILS]){0}, 0};
    head_blend_hand_down(&blend, tail->mesh, &levels);
    /* Tails from two directions are unrelated, so it is their powers that add. */
    levels_normalise(&levels, gain);
    Faders faders = {feed->open, feed->count};
    faders_move(&faders, &levels, at_once);
    feed->count = faders.count;
}

REALTIME void tail_hold(TailFeed *feed)
{
    Faders faders = {feed->open, feed->count};
    faders_hold(&faders);
    feed->count = faders.count;
}

REALTIME void tail_take(const Tail *tail, const Bus *inputs, TailFeed *feed, size_t ear,
                        const float *samples, Span span)
{
    tail->kernels->scatter(bus_channel(inputs, ear), EAR_COUNT * inputs->stride, samples,
                           &(Faders){feed->open, feed->count}, span);
}

REALTIME void tail_render(Tail *tail, const Bus *ears, Pacing *pacing, Span span)
{
    const bool is_sounding = bus_peak(&tail->inputs, tail->kernels, span) > 0;
    bus_clear(&tail->outputs, span);
    tail->is_ringing =
        late_part_render(&tail->late, &tail->inputs, is_sounding, &tail->outputs, pacing, span);
    bus_clear(&tail->inputs, span);
    for (size_t i = 0; i < tail->outputs.channel_count; i++) {
        tail->kernels->mix(bus_channel(ears, i % EAR_COUNT), bus_channel(&tail->outputs, i),
                           FULL_GAIN, span);
    }
}
