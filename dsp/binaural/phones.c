#include "dsp/binaural/phones.h"

#include "dsp/core/decibels.h"

static bool build(Phones *phones, const EngineFormat *format, const Fir *equalisers, Error *error)
{
    for (size_t ear = 0; ear < EAR_COUNT; ear++) {
        Correction *equaliser = &phones->equalisers[ear];
        if (!correction_build(equaliser, format, equalisers[ear])) {
            return false;
        }
        phones->latency.onset_frames =
            larger(phones->latency.onset_frames, equaliser->onset_frames);
        phones->latency.frames = larger(phones->latency.frames, equaliser->frames);
    }
    if (!widener_build(&phones->widener, format)) {
        return false;
    }
    if (phones->hrtf->brir_tails.mesh == NULL) {
        return true;
    }
    phones->brir_tail = brir_tail_create(format, phones->hrtf, error);
    return phones->brir_tail != NULL;
}

Phones *phones_create(const EngineFormat *format, HrtfSet *hrtf, const Fir equalisers[EAR_COUNT],
                      Error *error)
{
    Phones *phones = ALLOCATE(Phones, 1);
    error_set(error, OUT_OF_MEMORY);
    if (phones == NULL) {
        return NULL;
    }
    phones->kernels = format->kernels;
    phones->hrtf = hrtf_retain(hrtf);
    if (!build(phones, format, equalisers, error)) {
        phones_destroy(phones);
        return NULL;
    }
    return phones;
}

void phones_destroy(Phones *phones)
{
    if (phones == NULL) {
        return;
    }
    brir_tail_destroy(phones->brir_tail);
    filter_matrix_release(&phones->widener.filters);
    correction_release(&phones->equalisers[LEFT_EAR]);
    correction_release(&phones->equalisers[RIGHT_EAR]);
    hrtf_release(phones->hrtf);
    free(phones);
}

REALTIME void phones_update(Phones *phones, const HeadphoneParams *params, bool at_once)
{
    widener_update(&phones->widener, (float)(params->widen_percent / 100), at_once);
    fader_move(&phones->gain, (float)amplitude_of(params->gain_db), at_once);
}

REALTIME void phones_render(Phones *phones, const Bus *ears, HostTiming *host_timing, Span span)
{
    if (phones->brir_tail != NULL) {
        brir_tail_render(phones->brir_tail, ears, host_timing, span);
    }
    widener_run(&phones->widener, ears, span);
    for (size_t ear = 0; ear < EAR_COUNT; ear++) {
        correction_run(&phones->equalisers[ear], bus_channel(ears, ear), span);
    }
    bus_scale(ears, phones->kernels, fader_curve(phones->gain), span);
}
