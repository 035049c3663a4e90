/* Tests the ramps that smooth and glide a parameter. */
#include "tests/unit/testing.h"

#include "dsp/core/geometry.h"
#include "engine/smoothing/ramp.h"

static const RampTime smoothing = {.ticks = 7.5};

static void advance(Ramp *ramp, int ticks)
{
    for (; ticks > 0; ticks--) {
        ramp_advance(ramp);
    }
}

TEST(a_glide_starts_from_the_change_just_before_it)
{
    Ramp ramp = {0};
    ramp_to(&ramp, -60, smoothing);
    advance(&ramp, 2);
    ramp_to(&ramp, 0, (RampTime){.ticks = 600, .is_glide = true});
    assert_near(ramp.value, -16, 1e-9);
    advance(&ramp, 10);
    assert_near(ramp.value, -59, 1e-9);
}

TEST(a_repeated_value_still_arrives)
{
    Ramp ramp = {0};
    for (int tick = 0; tick < 8; tick++) {
        ramp_to(&ramp, 1, smoothing);
        ramp_advance(&ramp);
    }
    assert_near(ramp.value, 1, 0);
}

TEST(an_angle_takes_the_shorter_way)
{
    for (size_t trial = 0; trial < 10000; trial++) {
        const double from = random_between(-180, 180);
        const double to = random_between(-180, 180);
        Ramp ramp = {0};
        ramp_to_angle(&ramp, from, (RampTime){0});
        ramp_to_angle(&ramp, to, (RampTime){.ticks = 2, .is_glide = true});
        advance(&ramp, 1);
        const double halfway = degrees(
            atan2(sin(radians(from)) + sin(radians(to)), cos(radians(from)) + cos(radians(to))));
        assert_near(wrap_degrees(ramp.value - halfway), 0, 1e-6);
    }
}

TEST(a_ramp_never_leaves_the_range_of_its_targets)
{
    Ramp ramp = {0};
    for (size_t trial = 0; trial < 100000; trial++) {
        const double target = random_below(2) == 0 ? (double)random_below(2) : random_between(0, 1);
        const RampTime ramp_time = {random_between(0, 10), random_below(2) == 0, false,
                                    random_between(-0.5, 0.5)};
        ramp_to(&ramp, target, ramp_time);
        advance(&ramp, (int)random_below(4));
        assert_near(ramp.value, 0.5, 0.5 + 1e-12);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_glide_starts_from_the_change_just_before_it),
        cmocka_unit_test(a_repeated_value_still_arrives),
        cmocka_unit_test(an_angle_takes_the_shorter_way),
        cmocka_unit_test(a_ramp_never_leaves_the_range_of_its_targets),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
