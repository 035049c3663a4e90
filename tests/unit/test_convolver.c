/* The convolver against the sum that defines it, with weights that move and spans cut at random. */
#include "tests/unit/testing.h"

#include <string.h>

#include "dsp/convolution/convolver.h"

enum {
    TICK = 32,
    PARTITIONS = 3,
    TAPS = TICK * PARTITIONS,
    FILTERS = 2,
    TICKS = 40,
};

static float responses[FILTERS][TAPS];
static float signal[TICKS * TICK];

/* The quadratic B-spline, from its textbook basis functions. */
static double spline(Fader fader, double time)
{
    return (double)fader.oldest * (1 - time) * (1 - time) / 2 +
           (double)fader.previous * (0.5 + time - time * time) +
           (double)fader.newest * time * time / 2;
}

static double expected_sample(const IndexedFader *weights, size_t frame)
{
    double sum = 0;
    for (size_t filter = 0; filter < FILTERS; filter++) {
        const double weight = spline(weights[filter].fader, (double)(frame % TICK) / TICK);
        for (size_t k = 0; k < TAPS && k <= frame; k++) {
            sum += weight * (double)responses[filter][k] * (double)signal[frame - k];
        }
    }
    return sum;
}

static void check_tick(Convolver *convolver, IndexedFader *weights, size_t tick)
{
    const FilterMix mix = {{weights, FILTERS}, {weights, FILTERS}};
    for (Span span = {0, 0, TICK}; span.offset < TICK; span.offset += span.frames) {
        span.frames = tick % 2 == 0 ? TICK : 1 + random_below(TICK - span.offset);
        const size_t first = tick * TICK + span.offset;
        float output[TICK] = {0};
        convolver_begin(convolver, span);
        memcpy(convolver_samples(convolver, 0, span), signal + first, span.frames * sizeof(float));
        convolver_add(convolver, 0, &mix, span);
        convolver_finish(convolver, output, span);
        for (size_t i = 0; i < span.frames; i++) {
            assert_near(output[i], expected_sample(weights, first + i), 2e-5);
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

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(equals_direct_convolution_with_no_latency)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
