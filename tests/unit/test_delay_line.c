/* Tests reading, writing and wiping the delay line. */
#include "tests/unit/testing.h"

#include <string.h>

#include "base/bounds.h"
#include "dsp/core/delay_line.h"

enum {
    TICK_FRAMES = 32,
    TOTAL_FRAMES = 20000,
    MAX_KEPT = 600,
};

/* Compares the delay line with a plain array of everything that was written. Some silences are
 * longer than the delay line. */
TEST(any_window_of_the_past_is_in_one_piece)
{
    static float past[MAX_KEPT + TOTAL_FRAMES + TICK_FRAMES];
    for (size_t kept = 1; kept <= MAX_KEPT; kept += 1 + random_below(100)) {
        DelayLine line;
        assert_true(delay_line_allocate(&line, kept, TICK_FRAMES));
        memset(past, 0, sizeof past);
        for (size_t now = MAX_KEPT; now < TOTAL_FRAMES;) {
            const size_t frames = 1 + random_below(TICK_FRAMES);
            const bool is_silent = now / 1500 % 3 == 1 || random_below(4) == 0;
            fill_randomly(past + now, is_silent ? 0 : frames);
            delay_line_write(&line, is_silent ? NULL : past + now, frames);
            now += frames;
            const size_t age = 1 + random_below(kept);
            assert_memory_equal(delay_line_read(&line, age), past + now - age,
                                smaller(age, line.window_frames) * sizeof(float));
        }
        free(line.samples);
    }
}

TEST(wiping_keeps_to_its_budget_and_leaves_nothing)
{
    DelayLine line;
    assert_true(delay_line_allocate(&line, MAX_KEPT, TICK_FRAMES));
    float noise[TICK_FRAMES - 1];
    fill_randomly(noise, COUNT_OF(noise));
    for (size_t i = 0; i < 50; i++) {
        delay_line_write(&line, noise, COUNT_OF(noise));
    }
    size_t budget = MAX_KEPT / 2;
    assert_false(delay_line_wipe(&line, &budget));
    budget = MAX_KEPT;
    assert_true(delay_line_wipe(&line, &budget));
    assert_true(budget > 0);
    for (size_t i = 0; i < line.capacity + line.window_frames; i++) {
        assert_near(line.samples[i], 0, 0);
    }
    free(line.samples);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_window_of_the_past_is_in_one_piece),
        cmocka_unit_test(wiping_keeps_to_its_budget_and_leaves_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
