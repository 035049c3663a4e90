#include "dsp/binaural/brir_tail.h"

static bool build(BrirTail *tail, const EngineFormat *format, const BrirTailResponses *tails,
                  Error *error)
{
    const size_t count = tails->responses.channel_count;
    tail->kernels = format->kernels;
    tail->mesh = tails->mesh;
    if (!bus_allocate(&tail->inputs, count, format->tick_frames) ||
        !bus_allocate(&tail->outputs, count, format->tick_frames) ||
        !late_convolver_start(&tail->late, format, tails->frames, count, error)) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        late_convolver_set(&tail->late, i, bus_channel(&tails->responses, i));
    }
    return true;
}

BrirTail *brir_tail_create(const EngineFormat *format, const HrtfSet *hrtf, Error *error)
{
    BrirTail *tail = ALLOCATE(BrirTail, 1);
    error_set(error, OUT_OF_MEMORY);
    if (tail == NULL || !build(tail, format, &hrtf->brir_tails, error)) {
        brir_tail_destroy(tail);
        return NULL;
    }
    return tail;
}

void brir_tail_destroy(BrirTail *tail)
{
    if (tail != NULL) {
        late_convolver_release(&tail->late);
        free(tail->inputs.samples);
        free(tail->outputs.samples);
        free(tail);
    }
}

REALTIME void brir_tail_update(const BrirTail *tail, BrirTailSend *send, Vector direction,
                               float gain, bool at_once)
{
    const HrtfBlend blend =
        hrtf_blend_sharpen(hrtf_blend_of(mesh_locate(tail->mesh, direction, &send->triangle)));
    Levels levels = {(float[MAX_BRIR_TAILS]){0}, (uint32_t[MAX_BRIR_TAILS]){0}, 0};
    hrtf_blend_to_real_vertices(&blend, tail->mesh, &levels);
    /* The tails of two directions are uncorrelated, so their powers add. */
    levels_normalise(&levels, gain);
    Faders faders = {send->open, send->count};
    faders_move(&faders, &levels, at_once);
    send->count = faders.count;
}

REALTIME void brir_tail_hold(BrirTailSend *send)
{
    Faders faders = {send->open, send->count};
    faders_hold(&faders);
    send->count = faders.count;
}

REALTIME void brir_tail_write(const BrirTail *tail, const Bus *inputs, BrirTailSend *send,
                              size_t ear, const float *samples, Span span)
{
    tail->kernels->scatter(bus_channel(inputs, ear), EAR_COUNT * inputs->stride, samples,
                           &(Faders){send->open, send->count}, span);
}

REALTIME void brir_tail_render(BrirTail *tail, const Bus *ears, HostTiming *host_timing, Span span)
{
    const bool is_sounding = bus_peak(&tail->inputs, tail->kernels, span) > 0;
    bus_clear(&tail->outputs, span);
    tail->is_ringing = late_convolver_render(&tail->late, &tail->inputs, is_sounding,
                                             &tail->outputs, host_timing, span);
    bus_clear(&tail->inputs, span);
    for (size_t i = 0; i < tail->outputs.channel_count; i++) {
        tail->kernels->mix(bus_channel(ears, i % EAR_COUNT), bus_channel(&tail->outputs, i),
                           FULL_GAIN, span);
    }
}
