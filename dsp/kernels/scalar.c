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
    if (curve_is_flat(gain)) {
        for (size_t i = 0; i < span.frames; i++) {
            output[i] += input[i] * gain.constant;
        }
        return;
    }
    /* An int, because the compiler can then make vectors of the conversion to float. */
    const float start = span_time(span, 0);
    const float step = span_time(span, 1) - start;
    for (int i = 0; i < (int)span.frames; i++) {
        output[i] += input[i] * curve_at(gain, start + (float)i * step);
    }
}

REALTIME static void filter(float *output, const float *input, const MovingTaps *taps, Span span)
{
    for (size_t i = 0; i < span.frames; i++) {
        output[i] = 0;
    }
    for (size_t k = 0; k < taps->count; k++) {
        Curve tap = {taps->constant[k], 0, 0};
        if (!taps->is_flat) {
            tap = (Curve){taps->constant[k], taps->linear[k], taps->quadratic[k]};
        }
        mix(output, input - k, tap, span);
    }
}

REALTIME static void unfold(float *spectrum, const float *folded, const float *twiddles,
                            size_t count)
{
    for (size_t i = 0; i < 2 * count; i += 2) {
        const float mirror_real = folded[2 * count - i];
        const float mirror_imaginary = -folded[2 * count - i + 1];
        const float real = folded[i] - mirror_real;
        const float imaginary = folded[i + 1] - mirror_imaginary;
        spectrum[i] = mirror_real + twiddles[i] * real - twiddles[i + 1] * imaginary;
        spectrum[i + 1] = mirror_imaginary + twiddles[i] * imaginary + twiddles[i + 1] * real;
    }
}

REALTIME static void add_filter(float *sums, const SpectralProduct *product,
                                const WeightedFilter *weighted)
{
    const size_t floats = product->spectrum_floats;
    const Curve weight = weighted->weight;
    float *restrict constant = sums;
    float *restrict linear = sums + floats;
    float *restrict quadratic = sums + 2 * floats;
    for (size_t partition = 0; partition < product->partition_count; partition++) {
        const float *restrict x = product->inputs[partition];
        const float *restrict h = weighted->spectra + partition * floats;
        for (size_t i = 0; i < floats; i += 2) {
            const float real = x[i] * h[i] - x[i + 1] * h[i + 1];
            const float imaginary = x[i] * h[i + 1] + x[i + 1] * h[i];
            constant[i] += weight.constant * real;
            constant[i + 1] += weight.constant * imaginary;
            linear[i] += weight.linear * real;
            linear[i + 1] += weight.linear * imaginary;
            quadratic[i] += weight.quadratic * real;
            quadratic[i + 1] += weight.quadratic * imaginary;
        }
    }
}

REALTIME static void multiply_add(float *sums, const SpectralProduct *product)
{
    for (size_t i = 0; i < product->filter_count; i++) {
        add_filter(sums, product, &product->filters[i]);
    }
}

const Kernels scalar_kernels = {"scalar", sanitise, peak, mix, filter, unfold, multiply_add};
