/* The reference kernels. They run anywhere, and finish the odd frames that the vector ones leave.
 */
#include "dsp/kernels/kernels.h"

#include <math.h>

REALTIME static void sanitise(float *output, const float *input, size_t frames)
{
    for (size_t i = 0; i < frames; i++) {
        const float sample = isfinite(input[i]) ? input[i] : 0;
        output[i] = fabsf(sample) > LOUDEST_SAMPLE ? copysignf(LOUDEST_SAMPLE, sample) : sample;
    }
}

REALTIME static float peak(const float *samples, size_t frames)
{
    float largest = 0;
    for (size_t i = 0; i < frames; i++) {
        largest = fabsf(samples[i]) > largest ? fabsf(samples[i]) : largest;
    }
    return largest;
}

REALTIME static void mix(float *output, const float *input, Curve gain, Span span)
{
    for (size_t i = 0; i < span.frames; i++) {
        output[i] += input[i] * curve_at(gain, span_time(span, i));
    }
}

REALTIME static void filter(float *output, const float *input, const Curve *taps, size_t tap_count,
                            Span span)
{
    for (size_t i = 0; i < span.frames; i++) {
        output[i] = 0;
    }
    for (size_t k = 0; k < tap_count; k++) {
        mix(output, input - k, taps[k], span);
    }
}

REALTIME static void multiply_add(float *sums, const SpectralProduct *product, Curve weight)
{
    const size_t floats = product->spectrum_floats;
    float *restrict constant = sums;
    float *restrict linear = sums + floats;
    float *restrict quadratic = sums + 2 * floats;
    for (size_t first = 0; first < floats; first += SPECTRUM_GRAIN_FLOATS) {
        float total[SPECTRUM_GRAIN_FLOATS] = {0};
        for (size_t partition = 0; partition < product->partition_count; partition++) {
            const float *x = product->inputs[partition] + first;
            const float *h = product->filter + partition * floats + first;
            for (size_t i = 0; i < SPECTRUM_GRAIN_FLOATS; i += 2) {
                total[i] += x[i] * h[i] - x[i + 1] * h[i + 1];
                total[i + 1] += x[i] * h[i + 1] + x[i + 1] * h[i];
            }
        }
        for (size_t i = 0; i < SPECTRUM_GRAIN_FLOATS; i++) {
            constant[first + i] += weight.constant * total[i];
            linear[first + i] += weight.linear * total[i];
            quadratic[first + i] += weight.quadratic * total[i];
        }
    }
}

const Kernels scalar_kernels = {"scalar", sanitise, peak, mix, filter, multiply_add};
