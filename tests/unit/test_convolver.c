/* Compares the partitioned convolvers with direct convolution. The weights move, and the spans are
 * cut at random. */
#include "tests/unit/testing.h"

#include <string.h>

#include "base/bounds.h"
#include "dsp/convolution/convolver.h"
#include "dsp/convolution/segment.h"
#include "dsp/kernels/dispatch.h"

enum {
    TICK = 32,
    PARTITIONS = 3,
    TAPS = TICK * PARTITIONS,
    FILTERS = 2,
    TICKS = 40,
};

static float responses[FILTERS][TAPS];
static float signal[TICKS * TICK];
static IndexedFader past_weights[TICKS][FILTERS];

/* Evaluates the quadratic B-spline from its textbook basis functions. */
static double spline(Fader fader, double time)
{
    return (double)fader.oldest * (1 - time) * (1 - time) / 2 +
           (double)fader.previous * (0.5 + time - time * time) +
           (double)fader.newest * time * time / 2;
}

/* Each partition uses the weights of the tick in which its input arrived. */
static double expected_sample(size_t frame)
{
    double sum = 0;
    for (size_t filter = 0; filter < FILTERS; filter++) {
        for (size_t k = 0; k < TAPS && k <= frame; k++) {
            const Fader fader = past_weights[frame / TICK - k / TICK][filter].fader;
            sum += spline(fader, (double)(frame % TICK) / TICK) * (double)responses[filter][k] *
                   (double)signal[frame - k];
        }
    }
    return sum;
}

static size_t random_span_frames(size_t tick, size_t frames_left)
{
    return tick % 2 == 0 ? frames_left : 1 + random_below(frames_left);
}

static void check_tick(Convolver *convolver, IndexedFader *weights, size_t tick)
{
    memcpy(past_weights[tick], weights, sizeof past_weights[tick]);
    const FilterMix mix = {{weights, FILTERS}, {weights, FILTERS}};
    for (Span span = {0, 0, TICK}; span.offset < TICK; span.offset += span.frames) {
        span.frames = random_span_frames(tick, TICK - span.offset);
        const size_t first = tick * TICK + span.offset;
        float output[TICK] = {0};
        convolver_begin(convolver);
        memcpy(convolver_samples(convolver, 0, span), signal + first, span.frames * sizeof(float));
        convolver_add(convolver, 0, &mix, &mix, span);
        convolver_finish(convolver, output, span);
        for (size_t i = 0; i < span.frames; i++) {
            assert_near(output[i], expected_sample(first + i), 2e-5);
        }
    }
}

TEST(equals_direct_convolution_with_no_latency)
{
    FilterBank *bank = filter_bank_create(FILTERS, PARTITIONS, TICK);
    fill_randomly(signal, sizeof signal / sizeof signal[0]);
    for (size_t filter = 0; filter < FILTERS; filter++) {
        fill_randomly(responses[filter], TAPS);
        filter_bank_set(bank, filter, responses[filter]);
    }
    for (size_t rank = 0; kernels_supported(rank) != NULL; rank++) {
        Convolver *convolver = convolver_create(bank, 1, kernels_supported(rank));
        IndexedFader weights[FILTERS] = {{.index = 0}, {.index = 1}};
        for (size_t tick = 0; tick < TICKS; tick++) {
            for (size_t filter = 0; filter < FILTERS; filter++) {
                const bool rests = tick % 10 >= 5;
                fader_move(&weights[filter].fader, rests ? 0.5F : (float)random_between(0, 1),
                           false);
            }
            check_tick(convolver, weights, tick);
        }
        convolver_destroy(convolver);
    }
    filter_bank_destroy(bank);
}

TEST(a_filter_reads_back_at_the_longest_tick)
{
    enum {
        LENGTH = 2 * MAX_TICK_FRAMES,
        READ = LENGTH - 3,
    };
    float response[LENGTH];
    float read[LENGTH] = {0};
    FilterBank *bank = filter_bank_create(1, 2, MAX_TICK_FRAMES);
    fill_randomly(response, LENGTH);
    filter_bank_set(bank, 0, response);
    filter_bank_read(bank, 0, 0.5F, read, READ);
    for (size_t i = 0; i < LENGTH; i++) {
        assert_near(read[i], i < READ ? 0.5 * (double)response[i] : 0, 1e-5);
    }
    filter_bank_destroy(bank);
}

/* The segment's inputs switch between one broadcast signal and separate signals, also in the middle
 * of a block. */
static void check_segment(Segment *segment, float inputs[FILTERS][TICKS * TICK])
{
    bool is_broadcast = true;
    for (size_t first = 0; first < COUNT_OF(signal);) {
        const size_t offset = first % TICK;
        const Span span = {offset, random_span_frames(first / TICK, TICK - offset), TICK};
        is_broadcast = random_below(8) == 0 ? !is_broadcast : is_broadcast;
        fill_randomly(inputs[0] + first, span.frames);
        for (size_t i = first; i < first + span.frames; i++) {
            inputs[1][i] = is_broadcast ? inputs[0][i] : signal[i];
        }
        float outputs[FILTERS][TICK];
        segment_run(segment,
                    &(Bus){inputs[0] + first, FILTERS, is_broadcast ? 0 : COUNT_OF(signal)},
                    &(Bus){outputs[0], FILTERS, TICK}, span);
        for (size_t i = 0; i < FILTERS * span.frames; i++) {
            const size_t number = i / span.frames;
            const size_t frame = first + i % span.frames;
            double sum = 0;
            for (size_t k = 0; k < TAPS && k <= frame; k++) {
                sum += (double)responses[number][k] * (double)inputs[number][frame - k];
            }
            assert_near(outputs[number][frame - first], sum, 2e-5);
        }
        first += span.frames;
    }
}

TEST(a_segment_equals_direct_convolution_with_or_without_broadcast_input)
{
    static float inputs[FILTERS][TICKS * TICK];
    fill_randomly(signal, COUNT_OF(signal));
    for (size_t rank = 0; kernels_supported(rank) != NULL; rank++) {
        Segment segment;
        const SegmentSetup setup = {0, TAPS, TICK, FILTERS, kernels_supported(rank)};
        assert_true(segment_allocate(&segment, &setup));
        for (size_t number = 0; number < FILTERS; number++) {
            fill_randomly(responses[number], TAPS);
            segment_set(&segment, number, responses[number]);
        }
        check_segment(&segment, inputs);
        segment_clear(&segment);
        check_segment(&segment, inputs);
        segment_release(&segment);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(equals_direct_convolution_with_no_latency),
        cmocka_unit_test(a_filter_reads_back_at_the_longest_tick),
        cmocka_unit_test(a_segment_equals_direct_convolution_with_or_without_broadcast_input),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
