/* This is non-uniform partitioned convolution with no latency. The audio thread convolves the first
 * 45 ms of the response in partitions of one tick, and worker threads convolve the rest. */
#include "dsp/reverb/convolution.h"

#include "dsp/convolution/late_convolver.h"

/* This is -200 dB. */
static const double min_energy = 1e-20;

enum {
    /* Each frame of a return needs one complex bin in the filter, and one in the input's
     * history. */
    BYTES_PER_FRAME = 4 * sizeof(float),
};

typedef struct {
    Tank tank;
    const Kernels *kernels;
    Slice played; /* Only these returns are computed. */
    float gain;   /* This gain normalises the responses to unit energy. */
    Segment early;
    size_t ringing_ticks; /* Counts the ticks until the early segment is silent. */
    LateConvolver late;
    Bus inputs;
} Convolution;

static void destroy(Tank *tank)
{
    Convolution *reverb = (Convolution *)tank;
    late_convolver_release(&reverb->late);
    segment_release(&reverb->early);
    free(reverb->inputs.samples);
    free(reverb);
}

/* This does nothing, because the impulse response sets its own decay time. */
REALTIME static void tune(Tank *tank, const Bands *t60_seconds)
{
    (void)tank;
    (void)t60_seconds;
}

REALTIME static bool has_locals(const Convolution *reverb, TankInputs inputs)
{
    for (size_t i = 0; i < reverb->inputs.channel_count; i++) {
        if (inputs.locals[reverb->played.first + i] != NULL) {
            return true;
        }
    }
    return false;
}

REALTIME static Bus sum_inputs(const Convolution *reverb, TankInputs inputs, bool is_broadcast,
                               Span span)
{
    for (size_t i = 0; i < (is_broadcast ? 1 : reverb->inputs.channel_count); i++) {
        float *sum = bus_channel(&reverb->inputs, i);
        const float *const terms[] = {inputs.global, inputs.locals[reverb->played.first + i]};
        memset(sum, 0, span.frames * sizeof(float));
        for (size_t term = 0; term < COUNT_OF(terms); term++) {
            if (terms[term] != NULL) {
                reverb->kernels->mix(sum, terms[term], (Curve){reverb->gain, 0, 0}, span);
            }
        }
    }
    return is_broadcast ? bus_broadcast(&reverb->inputs) : reverb->inputs;
}

REALTIME static void render(Tank *tank, TankInputs inputs, const Bus *returns,
                            HostTiming *host_timing, Span span)
{
    Convolution *reverb = (Convolution *)tank;
    const bool is_broadcast = !has_locals(reverb, inputs);
    const bool is_sounding = inputs.global != NULL || !is_broadcast;
    const Bus outputs = bus_slice(returns, reverb->played);
    const Bus sums = sum_inputs(reverb, inputs, is_broadcast, span);
    if (is_sounding) {
        reverb->ringing_ticks = segment_memory_blocks(&reverb->early) + 1;
    }
    tank->is_ringing = reverb->ringing_ticks > 0;
    if (reverb->ringing_ticks > 0) {
        segment_run(&reverb->early, &sums, &outputs, span);
        reverb->ringing_ticks -= span_ends_tick(span) ? 1 : 0;
    }
    tank->is_ringing |=
        late_convolver_render(&reverb->late, &sums, is_sounding, &outputs, host_timing, span);
}

/* Only the early segment is cleared here. The workers clear their own history when they next
 * start. */
REALTIME static bool wipe(Tank *tank, size_t *budget_frames)
{
    Convolution *reverb = (Convolution *)tank;
    if (tank->is_ringing) {
        const size_t early_frames = segment_memory_blocks(&reverb->early) * reverb->inputs.stride;
        *budget_frames -= smaller(*budget_frames, reverb->early.count * early_frames);
        segment_clear(&reverb->early);
        reverb->ringing_ticks = 0;
        late_convolver_clear(&reverb->late);
    }
    return true;
}

static bool allocate(Convolution *reverb, const EngineFormat *format, size_t frames, size_t count,
                     Error *error)
{
    const size_t tick_frames = format->tick_frames;
    const SegmentSetup setup = {0, smaller(frames, late_convolver_first_frame(tick_frames)),
                                tick_frames, count, format->kernels};
    if (!bus_allocate(&reverb->inputs, count, tick_frames) ||
        !segment_allocate(&reverb->early, &setup)) {
        return FAIL(error, OUT_OF_MEMORY);
    }
    return late_convolver_start(&reverb->late, format, frames, count, error);
}

static bool fill(Convolution *reverb, const ImpulseResponse *response,
                 const ReturnLayout *return_layout, size_t tick_frames, Error *error)
{
    const size_t frames = response_return_frames(response, return_layout);
    float *samples = ALLOCATE(float, frames + late_convolver_padding(tick_frames));
    double energy = 0;
    for (size_t return_index = 0; return_index < return_layout->count; return_index++) {
        if (samples == NULL ||
            !response_make_return(response, return_layout, return_index, samples)) {
            free(samples);
            return FAIL(error, OUT_OF_MEMORY);
        }
        for (size_t i = 0; i < frames; i++) {
            energy += (double)samples[i] * (double)samples[i];
        }
        if (slice_has(reverb->played, return_index)) {
            segment_set(&reverb->early, return_index - reverb->played.first, samples);
            late_convolver_set(&reverb->late, return_index - reverb->played.first, samples);
        }
    }
    free(samples);
    reverb->gain = (float)(1 / sqrt(fmax(energy, min_energy)));
    return energy > min_energy || FAIL(error, "the channels that this layout plays are silent");
}

bool convolution_accepts(const ImpulseResponse *response, const ReturnLayout *return_layout,
                         Error *error)
{
    if (!response_fits(response, return_layout, error)) {
        return false;
    }
    const size_t frames = response_return_frames(response, return_layout);
    const size_t count = slice_count(return_layout->played);
    const double mebibytes = (double)frames * (double)count * BYTES_PER_FRAME / MEBIBYTE;
    return mebibytes <= MAX_CONVOLUTION_MEBIBYTES ||
           FAIL(error, "on %zu loudspeakers it would take %.0f MiB; the limit is %d, so shorten it",
                count, mebibytes, MAX_CONVOLUTION_MEBIBYTES);
}

Tank *convolution_create(const EngineFormat *format, const ImpulseResponse *response,
                         const ReturnLayout *return_layout, Error *error)
{
    static const TankKind kind = {true, destroy, tune, render, wipe};
    if (!convolution_accepts(response, return_layout, error)) {
        return NULL;
    }
    Convolution *reverb = ALLOCATE(Convolution, 1);
    if (reverb == NULL) {
        error_set(error, OUT_OF_MEMORY);
        return NULL;
    }
    reverb->tank.kind = &kind;
    reverb->kernels = format->kernels;
    reverb->played = return_layout->played;
    if (!allocate(reverb, format, response_return_frames(response, return_layout),
                  slice_count(return_layout->played), error) ||
        !fill(reverb, response, return_layout, format->tick_frames, error)) {
        destroy(&reverb->tank);
        return NULL;
    }
    return &reverb->tank;
}
