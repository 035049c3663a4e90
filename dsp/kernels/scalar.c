/* The reference kernels. They run anywhere, and finish the odd frames that the vector ones leave.
 */
#include "dsp/kernels/kernels.h"

#include <math.h>

#include "dsp/kernels/interpolator.h"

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

REALTIME static float polynomial_at(const float *terms, float x)
{
    return terms[0] + x * (terms[1] + x * terms[2]);
}

REALTIME static void interpolate(float *output, const float *input, Curve delay, Span span)
{
    for (size_t i = 0; i < span.frames; i++) {
        const float frames = curve_at(delay, span_time(span, i));
        const int whole = (int)frames;
        const float place = frames - (float)whole - 0.5F;
        const float *middle = input + i - whole;
        float even = 0;
        float odd = 0;
        for (int pair = 0; pair < INTERPOLATOR_PAIRS; pair++) {
            const float newer = middle[pair];
            const float older = middle[-1 - pair];
            even += (older + newer) * polynomial_at(interpolator_even[pair], place * place);
            odd += (older - newer) * polynomial_at(interpolator_odd[pair], place * place);
        }
        output[i] = even + place * odd;
    }
}

REALTIME static Biquad biquad_between(Biquad from, Biquad to, float time)
{
    return (Biquad){from.b0 + time * (to.b0 - from.b0), from.b1 + time * (to.b1 - from.b1),
                    from.b2 + time * (to.b2 - from.b2), from.a1 + time * (to.a1 - from.a1),
                    from.a2 + time * (to.a2 - from.a2)};
}

REALTIME static void filter_section(Cascade *filter, size_t section, const float *input,
                                    float *output, Span span)
{
    const Biquad from = filter->from[section];
    const Biquad to = filter->to[section];
    const float start = span_time(span, 0);
    const float step = span_time(span, 1) - start;
    float first = filter->state[2 * section];
    float second = filter->state[2 * section + 1];
    for (int i = 0; i < (int)span.frames; i++) {
        const Biquad now = biquad_between(from, to, start + (float)i * step);
        const float sample = input[i];
        const float result = now.b0 * sample + first;
        first = now.b1 * sample + second - now.a1 * result;
        second = now.b2 * sample - now.a2 * result;
        output[i] = result;
    }
    filter->state[2 * section] = first;
    filter->state[2 * section + 1] = second;
}

REALTIME static void cascade(const Filtering *jobs, size_t count, size_t section_count, Span span)
{
    for (const Filtering *job = jobs; job < jobs + count; job++) {
        for (size_t section = 0; section < section_count; section++) {
            const float *input = section == 0 ? job->input : job->output;
            filter_section(job->cascade, section, input, job->output, span);
        }
    }
}

REALTIME static void hadamard(float *rows, size_t stride, size_t frames)
{
    for (size_t bit = 1; bit < HADAMARD_SIZE; bit *= 2) {
        const float gain = bit == 1 ? HADAMARD_GAIN : 1;
        for (size_t row = 0; row < HADAMARD_SIZE; row++) {
            if ((row & bit) != 0) {
                continue;
            }
            float *restrict upper = rows + row * stride;
            float *restrict lower = rows + (row + bit) * stride;
            for (size_t i = 0; i < frames; i++) {
                const float sum = upper[i] + lower[i];
                lower[i] = gain * (upper[i] - lower[i]);
                upper[i] = gain * sum;
            }
        }
    }
}

const Kernels scalar_kernels = KERNELS_NAMED("scalar");
