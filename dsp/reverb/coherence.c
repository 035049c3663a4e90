#include "dsp/reverb/coherence.h"

#include "dsp/core/ears.h"
#include "dsp/filters/biquad.h"

/* The coherence is 1 / (1 + (f / corner)^4). This is close to the main lobe of the sinc function
 * that describes two points 0.22 m apart in a diffuse field (Cook and others 1955). That is the
 * distance between the ears, measured round the head. */
static const double corner_hz = 450;

void coherence_init(Coherence *coherence, unsigned sample_rate)
{
    const double corner = biquad_warp(corner_hz, sample_rate);
    const Quadratic poles = quadratic_with_corner(corner);
    const Quadratic shelf = quadratic_scale(quadratic_with_corner(corner * sqrt(M_SQRT2)), M_SQRT2);
    const Biquad middle = biquad_from(shelf, poles);
    const Biquad side = biquad_high_pass(corner);
    *coherence = (Coherence){{.from = {middle}, .to = {middle}}, {.from = {side}, .to = {side}}};
}

REALTIME static void sum_and_difference(float *restrict first, float *restrict second,
                                        size_t frames)
{
    for (size_t i = 0; i < frames; i++) {
        const float sum = first[i] + second[i];
        second[i] = (first[i] - second[i]) * (float)M_SQRT1_2;
        first[i] = sum * (float)M_SQRT1_2;
    }
}

REALTIME void coherence_apply(Coherence *coherence, const Kernels *kernels, const Bus *ears,
                              Span span)
{
    float *left = bus_channel(ears, LEFT_EAR);
    float *right = bus_channel(ears, RIGHT_EAR);
    const CascadeJob jobs[] = {{&coherence->middle, left, left}, {&coherence->side, right, right}};
    sum_and_difference(left, right, span.frames);
    kernels->cascade(jobs, 2, 1, span);
    sum_and_difference(left, right, span.frames);
}

REALTIME void coherence_clear(Coherence *coherence)
{
    memset(coherence->middle.state, 0, sizeof coherence->middle.state);
    memset(coherence->side.state, 0, sizeof coherence->side.state);
}
