#include "dsp/binaural/brir_tail.h"

static bool build(BrirTail *brir_tail, const Format *format, const BrirTailResponses *brir_tails,
                  Error *error)
{
    const size_t count = brir_tails->responses.channel_count;
    brir_tail->kernels = format->kernels;
    brir_tail->mesh = brir_tails->mesh;
    if (!bus_allocate(&brir_tail->inputs, count, format->tick_frames) ||
        !bus_allocate(&brir_tail->outputs, count, format->tick_frames) ||
        !late_convolver_start(&brir_tail->late, format, brir_tails->frames, count, error)) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        late_convolver_set(&brir_tail->late, i, bus_channel(&brir_tails->responses, i));
    }
    return true;
}

BrirTail *brir_tail_create(const Format *format, const HrtfSet *hrtf, Error *error)
{
    BrirTail *brir_tail = ALLOCATE(BrirTail, 1);
    error_set(error, OUT_OF_MEMORY);
    if (brir_tail == NULL || !build(brir_tail, format, &hrtf->brir_tails, error)) {
        brir_tail_destroy(brir_tail);
        return NULL;
    }
    return brir_tail;
}

void brir_tail_destroy(BrirTail *brir_tail)
{
    if (brir_tail != NULL) {
        late_convolver_release(&brir_tail->late);
        free(brir_tail->inputs.samples);
        free(brir_tail->outputs.samples);
        free(brir_tail);
    }
}

REALTIME void brir_tail_update(const BrirTail *brir_tail, BrirTailSend *send, Vector direction,
                               float gain, bool at_once)
{
    const HrtfBlend blend =
        hrtf_blend_sharpen(hrtf_blend_of(mesh_locate(brir_tail->mesh, direction, &send->triangle)));
    Levels levels = {(float[MAX_BRIR_TAILS]){0}, (uint32_t[MAX_BRIR_TAILS]){0}, 0};
    hrtf_blend_to_real_vertices(&blend, brir_tail->mesh, &levels);
    /* Tails from two directions are unrelated, so it is their powers that add. */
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

REALTIME void brir_tail_write(const BrirTail *brir_tail, const Bus *inputs, BrirTailSend *send,
                              size_t ear, const float *samples, Span span)
{
    brir_tail->kernels->scatter(bus_channel(inputs, ear), EAR_COUNT * inputs->stride, samples,
                                &(Faders){send->open, send->count}, span);
}

REALTIME void brir_tail_render(BrirTail *brir_tail, const Bus *ears, HostTiming *host_timing,
                               Span span)
{
    const bool is_sounding = bus_peak(&brir_tail->inputs, brir_tail->kernels, span) > 0;
    bus_clear(&brir_tail->outputs, span);
    brir_tail->is_ringing = late_convolver_render(&brir_tail->late, &brir_tail->inputs, is_sounding,
                                                  &brir_tail->outputs, host_timing, span);
    bus_clear(&brir_tail->inputs, span);
    for (size_t i = 0; i < brir_tail->outputs.channel_count; i++) {
        brir_tail->kernels->mix(bus_channel(ears, i % EAR_COUNT),
                                bus_channel(&brir_tail->outputs, i), FULL_GAIN, span);
    }
}
