/* These are the scalar reference kernels, which run on any processor. The SIMD kernels also call
 * them for the last frames, which do not fill a vector. */
#include "dsp/kernels/dispatch.h"

#include <math.h>

#include "dsp/kernels/interpolator.h"

REALTIME static void sanitise(float *output, const float *input, size_t frames)
{
    for (size_t i = 0; i < frames; i++) {
        const float sample = isfinite(input[i]) ? input[i] : 0;
        output[i] =
            fabsf(sample) > MAX_SAMPLE_MAGNITUDE ? copysignf(MAX_SAMPLE_MAGNITUDE, sample) : sample;
    }
}

REALTIME static float peak(const float *samples, size_t frames)
{
    float largest = 0;
    for (size_t i = 0; i < frames; i++) {
        const float magnitude = isnan(samples[i]) ? INFINITY : fabsf(samples[i]);
        largest = magnitude > largest ? magnitude : largest;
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
    /* The counter is an int, because the compiler can then vectorise its conversion to float. */
    const float start = span_time(span, 0);
    const float step = span_time(span, 1) - start;
    for (int i = 0; i < (int)span.frames; i++) {
        output[i] += input[i] * curve_at(gain, start + (float)i * step);
    }
}

REALTIME static void scatter(float *outputs, size_t stride, const float *input, const Faders *gains,
                             Span span)
{
    for (size_t i = 0; i < gains->count; i++) {
        mix(outputs + gains->open[i].index * stride, input, fader_curve(gains->open[i].fader),
            span);
    }
}

REALTIME static void gather(float *output, const float *inputs, size_t stride, const float *gains,
                            size_t count, size_t frames)
{
    for (size_t k = 0; k < count; k++) {
        for (size_t i = 0; i < frames; i++) {
            output[i] += inputs[k * stride + i] * gains[k];
        }
    }
}

REALTIME static void filter(float *output, const float *input, const MovingTaps *taps, Span span)
{
    for (size_t i = 0; i < span.frames; i++) {
        output[i] = 0;
    }
    for (size_t k = 0; k < taps->count; k++) {
        const Curve tap = taps->is_flat ? (Curve){taps->terms[k], 0, 0} : moving_tap(taps, k);
        mix(output, input - k, tap, span);
    }
}

typedef struct {
    float real, imaginary;
} Complex;

/* Each bin is read and written as a whole for speed, because the preparation of an HRTF set spends
 * much of its time here. */
REALTIME static void unfold(float *spectrum, const float *folded, const float *twiddles,
                            size_t count)
{
    const Complex *bins = (const Complex *)folded;
    for (size_t i = 0; i < count; i++) {
        const Complex bin = bins[i];
        const Complex mirror = bins[count - i];
        const Complex twiddle = ((const Complex *)twiddles)[i];
        const float real = bin.real - mirror.real;
        const float imaginary = bin.imaginary + mirror.imaginary;
        ((Complex *)spectrum)[i] = (Complex){
            mirror.real + twiddle.real * real - twiddle.imaginary * imaginary,
            -mirror.imaginary + twiddle.real * imaginary + twiddle.imaginary * real,
        };
    }
}

REALTIME static Complex bin_at(const float *spectrum, size_t bin, size_t bin_count)
{
    return (Complex){spectrum[bin], spectrum[bin_count + bin]};
}

REALTIME static void put_bin(float *spectrum, size_t bin, size_t bin_count, Complex value)
{
    spectrum[bin] = value.real;
    spectrum[bin_count + bin] = value.imaginary;
}

REALTIME static Complex complex_multiply(Complex a, Complex b)
{
    return (Complex){a.real * b.real - a.imaginary * b.imaginary,
                     a.real * b.imaginary + a.imaginary * b.real};
}

/* Returns a + factor * b. */
REALTIME static Complex complex_add_scaled(Complex a, float factor, Complex b)
{
    return (Complex){a.real + factor * b.real, a.imaginary + factor * b.imaginary};
}

REALTIME static void transform(float *spectrum, const float *earlier, const float *later,
                               const Transform *plan)
{
    const size_t count = plan->bin_count;
    memcpy(spectrum, earlier, count * sizeof(float));
    memcpy(spectrum + count, later, count * sizeof(float));
    size_t number = 1;
    for (size_t half = count / 2; half > 0; half /= 2) {
        for (size_t first = 0; first < count; first += 2 * half) {
            const Complex root = bin_at(plan->roots, number++, count);
            for (size_t i = first; i < first + half; i++) {
                const Complex low = bin_at(spectrum, i, count);
                const Complex high = complex_multiply(root, bin_at(spectrum, i + half, count));
                put_bin(spectrum, i, count, complex_add_scaled(low, 1, high));
                put_bin(spectrum, i + half, count, complex_add_scaled(low, -1, high));
            }
        }
    }
}

REALTIME static void inverse_transform(float *spectrum, const Transform *plan)
{
    const size_t count = plan->bin_count;
    for (size_t half = 1; half < count; half *= 2) {
        size_t number = count / (2 * half);
        for (size_t first = 0; first < count; first += 2 * half) {
            Complex root = bin_at(plan->roots, number++, count);
            root.imaginary = -root.imaginary;
            for (size_t i = first; i < first + half; i++) {
                const Complex low = bin_at(spectrum, i, count);
                const Complex high = bin_at(spectrum, i + half, count);
                put_bin(spectrum, i, count, complex_add_scaled(low, 1, high));
                put_bin(spectrum, i + half, count,
                        complex_multiply(root, complex_add_scaled(low, -1, high)));
            }
        }
    }
}

REALTIME static void add_product(float *restrict sum, const float *input, const float *filter,
                                 float weight, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const Complex product = complex_multiply(bin_at(input, i, count), bin_at(filter, i, count));
        put_bin(sum, i, count, complex_add_scaled(bin_at(sum, i, count), weight, product));
    }
}

REALTIME static void multiply_add(float *const *sums, const SpectralProduct *product)
{
    const size_t floats = FLOATS_PER_BIN * product->bin_count;
    for (size_t i = 0; i < product->filter_count; i++) {
        const WeightedFilter *filter = &product->filters[i];
        const Curve weight = filter->weight;
        const float terms[CURVE_TERMS] = {weight.constant, weight.linear, weight.quadratic};
        for (size_t partition = 0; partition < product->partition_count; partition++) {
            for (size_t term = 0; term < (product->is_flat ? 1 : CURVE_TERMS); term++) {
                add_product(sums[partition] + term * floats, product->input,
                            filter->spectra + partition * floats, terms[term], product->bin_count);
            }
        }
    }
}

REALTIME static void interpolate(float *output, const float *input, Curve delay, Span span)
{
    for (size_t i = 0; i < span.frames; i++) {
        const float frames = curve_at(delay, span_time(span, i));
        const int integer_delay = (int)frames;
        const float fraction = frames - (float)integer_delay - 0.5F;
        const float *middle = input + i - integer_delay;
        float even = 0;
        float odd = 0;
        for (int pair = 0; pair < INTERPOLATOR_PAIRS; pair++) {
            const float newer = middle[pair];
            const float older = middle[-1 - pair];
            even +=
                (older + newer) * interpolator_term(interpolator_even[pair], fraction * fraction);
            odd += (older - newer) * interpolator_term(interpolator_odd[pair], fraction * fraction);
        }
        output[i] = even + fraction * odd;
    }
}

/* Holds one section of each cascade, side by side, so that the compiler can vectorise them. */
typedef struct {
    float now[5][CASCADE_BATCH]; /* These are b0, b1, b2, a1 and a2 at the span's start. */
    float step[5][CASCADE_BATCH];
    float state[2][CASCADE_BATCH];
} Sections;

REALTIME static void load_section(Sections *sections, size_t job, const Cascade *filter,
                                  size_t section, Span span)
{
    const Biquad a = filter->from[section];
    const Biquad b = filter->to[section];
    const float from[] = {a.b0, a.b1, a.b2, a.a1, a.a2};
    const float to[] = {b.b0, b.b1, b.b2, b.a1, b.a2};
    for (size_t k = 0; k < 5; k++) {
        sections->now[k][job] = from[k] + span_time(span, 0) * (to[k] - from[k]);
        sections->step[k][job] = (to[k] - from[k]) / (float)(int)span.tick_frames;
    }
    sections->state[0][job] = filter->state[2 * section];
    sections->state[1][job] = filter->state[2 * section + 1];
}

REALTIME static void filter_frame(Sections *restrict sections, float *restrict samples, float frame)
{
    for (size_t job = 0; job < CASCADE_BATCH; job++) {
        float now[5];
        for (size_t k = 0; k < 5; k++) {
            now[k] = sections->now[k][job] + frame * sections->step[k][job];
        }
        const float input = samples[job];
        const float output = now[0] * input + sections->state[0][job];
        sections->state[0][job] = now[1] * input + sections->state[1][job] - now[3] * output;
        sections->state[1][job] = now[2] * input - now[4] * output;
        samples[job] = output;
    }
}

REALTIME static void cascade(const CascadeJob *jobs, size_t count, size_t section_count, Span span)
{
    float frames[MAX_TICK_FRAMES][CASCADE_BATCH];
    for (size_t job = 0; job < CASCADE_BATCH; job++) {
        const float *input = job < count ? jobs[job].input : silent_tick;
        for (size_t i = 0; i < span.frames; i++) {
            frames[i][job] = input[i];
        }
    }
    for (size_t section = 0; section < section_count; section++) {
        Sections sections = {0};
        for (size_t job = 0; job < count; job++) {
            load_section(&sections, job, jobs[job].cascade, section, span);
        }
        for (int i = 0; i < (int)span.frames; i++) {
            filter_frame(&sections, frames[i], (float)i);
        }
        for (size_t job = 0; job < count; job++) {
            jobs[job].cascade->state[2 * section] = sections.state[0][job];
            jobs[job].cascade->state[2 * section + 1] = sections.state[1][job];
        }
    }
    for (size_t job = 0; job < count; job++) {
        for (size_t i = 0; i < span.frames; i++) {
            jobs[job].output[i] = frames[i][job];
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
