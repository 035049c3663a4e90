/* Tests properties of the panner over the whole sphere, on every built-in layout and on awkward
 * layouts. */
#include "tests/unit/testing.h"

#include <string.h>

#include "config/formats/layout/layouts.h"
#include "dsp/panning/panner.h"

static const char *const layout_names[] = {
    "stereo", "quad",   "octagon", "diamond", "5.1",     "7.1",      "7.1.4",      "cube",
    "ring:1", "ring:2", "ring:3",  "ring:5",  "ring:24", "line:2:1", "line:8:0.5",
};
static const double spreads[] = {0, 0.03, 0.3, 0.85};

typedef struct {
    Layout layout;
    Panner *panner;
    uint32_t triangle;
    Levels levels;
} Fixture;

static void start(Fixture *fixture)
{
    Error error;
    fixture->triangle = 0;
    fixture->panner = panner_create(&fixture->layout, PAIR_BY_VECTORS, &error);
    if (fixture->panner == NULL) {
        fail_msg("%s", error.text);
    }
    assert_true(levels_allocate(&fixture->levels, MAX_OUTPUTS));
}

static void start_named(Fixture *fixture, const char *name)
{
    static Venue venue;
    Error error;
    assert_true(layout_load(&venue, name, &(MessageContext){.folder = "."}, &error));
    assert_true(venue_to_layout(&venue, &fixture->layout, &error));
    start(fixture);
}

static void finish(Fixture *fixture)
{
    panner_destroy(fixture->panner);
    levels_release(&fixture->levels);
}

/* Pans a source, and checks that the power is 1 and that no subwoofer plays. */
static void pan(Fixture *fixture, Vector direction, double spread, float *gains)
{
    panner_pan(fixture->panner, &(Panning){direction, spread, 1, 1}, &fixture->triangle,
               &fixture->levels);
    double power = 0;
    for (size_t i = 0; i < fixture->layout.count; i++) {
        gains[i] = fixture->levels.level[fixture->layout.speakers[i].output];
        assert_true(gains[i] >= 0 && (gains[i] == 0 || !fixture->layout.speakers[i].is_sub));
        power += (double)(gains[i] * gains[i]);
    }
    levels_clear(&fixture->levels);
    assert_near(power, 1, 1e-5);
}

static Vector random_direction(void)
{
    const double elevation_deg = degrees(asin(random_between(-1, 1)));
    return vector_from_polar((Polar){random_between(-180, 180), elevation_deg, 1});
}

static Vector on_circle(Vector first, Vector second, double angle)
{
    return vector_add(vector_scale(first, cos(angle)), vector_scale(second, sin(angle)));
}

/* Checks that the gains are continuous. On a steep slope, halving the step reduces the change of
 * gain. At a jump it does not. */
static void check_no_jump(Fixture *fixture, const Vector axes[2], double spread, double from,
                          double to)
{
    float before[MAX_OUTPUTS] = {0};
    float after[MAX_OUTPUTS] = {0};
    pan(fixture, on_circle(axes[0], axes[1], from), spread, before);
    pan(fixture, on_circle(axes[0], axes[1], to), spread, after);
    float step = 0;
    for (size_t i = 0; i < fixture->layout.count; i++) {
        step = fmaxf(step, fabsf(after[i] - before[i]));
    }
    if (step > 0.01F) {
        assert_true(to - from > 1e-7);
        check_no_jump(fixture, axes, spread, from, (from + to) / 2);
        check_no_jump(fixture, axes, spread, (from + to) / 2, to);
    }
}

static void check_great_circles(Fixture *fixture, size_t count)
{
    for (size_t circle = 0; circle < count; circle++) {
        /* Every second circle goes through the poles. */
        Vector axes[2] = {circle % 2 == 0 ? UP : random_direction()};
        axes[1] = vector_direction(vector_cross(axes[0], random_direction()));
        const double spread = spreads[circle / 2 % COUNT_OF(spreads)];
        for (int degree = 0; degree < 360; degree++) {
            check_no_jump(fixture, axes, spread, radians(degree), radians(degree + 1));
        }
    }
}

TEST(power_is_constant_and_no_gain_jumps)
{
    static Fixture fixture;
    for (size_t i = 0; i < COUNT_OF(layout_names); i++) {
        start_named(&fixture, layout_names[i]);
        check_great_circles(&fixture, 32);
        finish(&fixture);
    }
}

static size_t mirror_of(const Layout *layout, size_t index)
{
    Vector mirrored = layout->speakers[index].position;
    mirrored.x = -mirrored.x;
    for (size_t i = 0; i < layout->count; i++) {
        const Loudspeaker *other = &layout->speakers[i];
        if (other->is_sub == layout->speakers[index].is_sub &&
            vector_length(vector_subtract(other->position, mirrored)) < 1e-6) {
            return i;
        }
    }
    fail_msg("speaker %zu has no mirror image", index + 1);
    return 0;
}

TEST(left_mirrors_right)
{
    static Fixture fixture;
    for (size_t i = 0; i < COUNT_OF(layout_names); i++) {
        start_named(&fixture, layout_names[i]);
        for (size_t trial = 0; trial < 1000; trial++) {
            const Vector right = random_direction();
            const double spread = spreads[trial % COUNT_OF(spreads)];
            float gains[MAX_OUTPUTS] = {0};
            float mirrored[MAX_OUTPUTS] = {0};
            pan(&fixture, right, spread, gains);
            pan(&fixture, (Vector){-right.x, right.y, right.z}, spread, mirrored);
            for (size_t k = 0; k < fixture.layout.count; k++) {
                assert_near(gains[k], mirrored[mirror_of(&fixture.layout, k)], 1e-4);
            }
        }
        finish(&fixture);
    }
}

/* Gives positions for walls, domes, tilted and raised rings, clusters, and loudspeakers that
 * coincide. */
static Polar awkward_position(size_t kind, size_t index)
{
    const double azimuth_deg = random_between(-180, 180);
    switch (kind) {
    case 0:
        return (Polar){random_between(-40, 40), random_between(-10, 30), 3};
    case 1:
        return (Polar){azimuth_deg, index % 2 == 0 ? random_between(-0.01, 0.01) : 50, 3};
    case 2:
        return (Polar){azimuth_deg, 30, 3};
    case 3:
        return (Polar){index % 2 == 0 ? 0 : 180, random_between(-90, 90), 3};
    case 4:
        return (Polar){90.0 * (double)random_below(4), 90.0 * (double)random_below(3) - 90, 3};
    case 5:
        return (Polar){azimuth_deg, random_between(-1e-6, 1e-6), 3};
    case 6:
        return (Polar){random_between(-0.5, 0.5), random_between(20, 21), 3};
    default:
        return polar_from_vector(random_direction(), (Polar){0});
    }
}

TEST(any_rig_can_be_panned)
{
    static Fixture fixture;
    for (size_t trial = 0; trial < 240; trial++) {
        Layout *layout = &fixture.layout;
        layout->count = 1 + (trial < 120 ? trial / 24 : random_below(40));
        layout->output_count = layout->count;
        for (uint32_t i = 0; i < layout->count; i++) {
            const Vector position = vector_from_polar(awkward_position(trial % 8, i));
            layout->speakers[i] = (Loudspeaker){.position = position, .output = i};
        }
        start(&fixture);
        check_great_circles(&fixture, 4);
        finish(&fixture);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(power_is_constant_and_no_gain_jumps),
        cmocka_unit_test(left_mirrors_right),
        cmocka_unit_test(any_rig_can_be_panned),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
