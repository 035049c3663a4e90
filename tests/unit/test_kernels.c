/* Compares the SIMD kernels of every instruction set with the scalar reference, on odd lengths and
 * offsets. Whole buffers are compared, so a write past the end is found too. */
#include "tests/unit/testing.h"

#include <string.h>

#include "dsp/core/kernels.h"
#include "dsp/kernels/dispatch.h"

enum {
    SIZE = 4096,
    MARGIN = 64,
    TRIALS = 500,
};

typedef struct {
    float input[4 * SIZE];
    float expected[SIZE];
    float actual[SIZE];
    size_t shift;
    Span span;
} Trial;

typedef void Exercise(const Kernels *kernels, const Trial *trial, float *output);

static void compare_all_sets(Exercise *exercise, double tolerance)
{
    static Trial trial;
    for (size_t round = 0; round < TRIALS; round++) {
        const size_t offset = random_below(256);
        trial.shift = random_below(17);
        trial.span = (Span){offset, 1 + random_below(256 - offset), 256};
        fill_randomly(trial.input, sizeof trial.input / sizeof(float));
        memcpy(trial.expected, trial.input + SIZE, sizeof trial.expected);
        exercise(&scalar_kernels, &trial, trial.expected + trial.shift);
        for (size_t rank = 0; kernels_supported(rank) != NULL; rank++) {
            memcpy(trial.actual, trial.input + SIZE, sizeof trial.actual);
            exercise(kernels_supported(rank), &trial, trial.actual + trial.shift);
            for (size_t i = 0; i < SIZE; i++) {
                assert_near(trial.actual[i], trial.expected[i], tolerance);
            }
        }
    }
}

static Curve curve_of(const Trial *trial, size_t offset)
{
    const float *numbers = trial->input + offset;
    return trial->shift % 3 == 0 ? (Curve){numbers[0], 0, 0}
                                 : (Curve){numbers[0], numbers[1], numbers[2]};
}

static void run_mix(const Kernels *kernels, const Trial *trial, float *output)
{
    kernels->mix(output, trial->input + 3, curve_of(trial, 0), trial->span);
}

static void run_scatter(const Kernels *kernels, const Trial *trial, float *output)
{
    const float *numbers = trial->input;
    IndexedFader open[] = {{2, {numbers[0], numbers[1], numbers[2]}}, {0, {0.5F, 0.5F, 0.5F}}};
    kernels->scatter(output, 301, trial->input + 3, &(Faders){open, trial->shift % 3}, trial->span);
}

static void run_gather(const Kernels *kernels, const Trial *trial, float *output)
{
    kernels->gather(output, trial->input + MARGIN, 203, trial->input, trial->shift,
                    trial->span.frames);
}

static void run_peak(const Kernels *kernels, const Trial *trial, float *output)
{
    output[0] = kernels->peak(trial->input + trial->shift, trial->span.frames);
}

static void run_filter(const Kernels *kernels, const Trial *trial, float *output)
{
    float *terms = (float *)trial->input + SIZE;
    const MovingTaps taps = {terms, 100, 1 + trial->span.offset % 50, trial->shift % 2 == 0};
    kernels->filter(output, trial->input + MARGIN, &taps, trial->span);
}

static void run_unfold(const Kernels *kernels, const Trial *trial, float *output)
{
    const size_t bins = (1 + trial->shift) * SPECTRUM_PADDING_FLOATS / 2;
    kernels->unfold(output, trial->input + 1, trial->input + SIZE, bins);
}

/* Chooses one of the FFT sizes from the shortest tick upwards. For this comparison the roots need
 * only have a magnitude of 1. */
static Transform transform_of(const Trial *trial, float *roots)
{
    const size_t count = (size_t)MIN_TICK_FRAMES << trial->shift % 4;
    for (size_t i = 0; i < count; i++) {
        roots[i] = cosf(3 * trial->input[i]);
        roots[count + i] = sinf(3 * trial->input[i]);
    }
    return (Transform){count, roots};
}

static void run_transform(const Kernels *kernels, const Trial *trial, float *output)
{
    float roots[SIZE];
    const Transform plan = transform_of(trial, roots);
    kernels->transform(output, trial->input + 1, trial->input + 301, &plan);
}

static void run_transform_back(const Kernels *kernels, const Trial *trial, float *output)
{
    float roots[SIZE];
    const Transform plan = transform_of(trial, roots);
    kernels->inverse_transform(output, &plan);
}

static void run_multiply_add(const Kernels *kernels, const Trial *trial, float *output)
{
    const WeightedFilter filters[] = {
        {trial->input + SIZE, trial->input, curve_of(trial, 5)},
        {trial->input + SIZE + 900, trial->input, curve_of(trial, 9)}};
    const size_t bin_count = (size_t)MIN_TICK_FRAMES << trial->shift % 4;
    const SpectralProduct product = {
        .input = trial->input + 1,
        .filters = filters,
        .filter_count = trial->span.frames % 3,
        .partition_count = trial->span.offset % 3,
        .bin_count = bin_count,
        .is_flat = trial->shift % 3 == 0,
    };
    kernels->multiply_add((float *const[]){output + SIZE / 2 - MARGIN, output}, &product);
}

/* The delay rises, falls or changes direction, by up to one frame for each frame. */
static void run_interpolate(const Kernels *kernels, const Trial *trial, float *output)
{
    const Curve shape = curve_of(trial, 0);
    const float speed = trial->shift % 2 == 0 ? 128 : 4;
    const Curve delay = {300 + shape.constant, speed * shape.linear, speed * shape.quadratic / 2};
    kernels->interpolate(output, trial->input + SIZE, delay, trial->span);
}

static void run_hadamard(const Kernels *kernels, const Trial *trial, float *output)
{
    kernels->hadamard(output, 60, 1 + trial->span.frames % 60);
}

static Biquad stable_biquad(const float *numbers)
{
    return (Biquad){numbers[0], numbers[1] / 2, numbers[2] / 2, numbers[3] / 2, numbers[4] / 4};
}

/* Writes each cascade's output and then its state. */
static void run_cascade(const Kernels *kernels, const Trial *trial, float *output)
{
    enum {
        FRAMES = 48
    };
    const size_t count = 1 + trial->shift % CASCADE_BATCH;
    const Span span = {trial->span.offset / 2, 1 + trial->span.frames % FRAMES, 256};
    Cascade cascades[CASCADE_BATCH] = {0};
    float results[CASCADE_BATCH][FRAMES];
    CascadeJob jobs[CASCADE_BATCH];
    for (size_t i = 0; i < count; i++) {
        const float *numbers = trial->input + 100 * i;
        memcpy(cascades[i].state, numbers, sizeof cascades[i].state);
        for (size_t section = 0; section < MAX_SECTIONS; section++) {
            const size_t move = (section + trial->shift) % 2 * 40;
            cascades[i].from[section] = stable_biquad(numbers + 16 + 5 * section);
            cascades[i].to[section] = stable_biquad(numbers + 16 + 5 * section + move);
        }
        jobs[i] = (CascadeJob){&cascades[i], numbers + 1, results[i]};
    }
    kernels->cascade(jobs, count, 1 + trial->span.offset % MAX_SECTIONS, span);
    for (size_t i = 0; i < count; i++) {
        memcpy(output + 62 * i, results[i], span.frames * sizeof(float));
        memcpy(output + 62 * i + FRAMES, cascades[i].state, 2 * sizeof(float) * MAX_SECTIONS);
    }
}

TEST(every_set_matches_the_reference)
{
    compare_all_sets(run_mix, 1e-6);
    compare_all_sets(run_scatter, 2e-6);
    compare_all_sets(run_gather, 1e-5);
    compare_all_sets(run_peak, 0);
    compare_all_sets(run_filter, 2e-5);
    compare_all_sets(run_unfold, 2e-6);
    compare_all_sets(run_transform, 2e-5);
    compare_all_sets(run_transform_back, 2e-5);
    compare_all_sets(run_multiply_add, 1e-5);
    compare_all_sets(run_hadamard, 1e-6);
    compare_all_sets(run_cascade, 2e-5);
    /* The tolerance is the delay's rounding error, 0.00003 of a frame, times the steepest slope of
     * white noise. */
    compare_all_sets(run_interpolate, 3e-4);
}

TEST(sanitise_cleans_every_lane)
{
    const float bad[] = {NAN, -NAN, INFINITY, -INFINITY, 3e38F, -3e38F, -0.25F};
    const float clean[] = {0, 0, 0, 0, MAX_SAMPLE_MAGNITUDE, -MAX_SAMPLE_MAGNITUDE, -0.25F};
    enum {
        KINDS = sizeof bad / sizeof bad[0],
        FRAMES = KINDS * 17
    };
    float input[FRAMES];
    float output[FRAMES];
    for (size_t i = 0; i < FRAMES; i++) {
        input[i] = bad[i % KINDS];
    }
    for (size_t rank = 0; kernels_supported(rank) != NULL; rank++) {
        kernels_supported(rank)->sanitise(output, input, FRAMES);
        for (size_t i = 0; i < FRAMES; i++) {
            assert_near(output[i], clean[i % KINDS], 0);
        }
    }
}

TEST(peak_finds_a_nan_in_any_lane)
{
    float samples[37] = {0.5F};
    for (size_t i = 1; i < sizeof samples / sizeof samples[0]; i++) {
        samples[i] = i % 2 == 0 ? NAN : -NAN;
        for (size_t rank = 0; kernels_supported(rank) != NULL; rank++) {
            assert_true(kernels_supported(rank)->peak(samples, 37) == INFINITY);
        }
        samples[i] = 0;
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_set_matches_the_reference),
        cmocka_unit_test(sanitise_cleans_every_lane),
        cmocka_unit_test(peak_finds_a_nan_in_any_lane),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
